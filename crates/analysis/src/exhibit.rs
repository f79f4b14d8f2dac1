//! What figures and tables share: a name, a caption, a pruned twin, and absence for want of data.

use rayon::prelude::*;

use crate::study::Study;

const PRUNED_SUFFIX: &str = "-pruned";

/// How to make one figure or table.
pub(crate) struct Recipe<T> {
    /// The stem of its files.
    pub(crate) name: &'static str,
    pub(crate) title: &'static str,
    /// What a config must ask for to feed it.
    pub(crate) needs: &'static str,
    /// Whether it is made twice: from the unpruned runs and, as `NAME-pruned`, from the pruned.
    pub(crate) twins: bool,
    /// Gives the caption and the content, or nothing if there is no data.
    pub(crate) make: fn(&Study) -> Option<(String, T)>,
}

/// A finished figure or table.
pub(crate) struct Exhibit<T> {
    pub(crate) name: String,
    pub(crate) title: String,
    pub(crate) caption: String,
    pub(crate) content: T,
}

/// All that a list of recipes gave.
pub(crate) struct Gallery<T> {
    pub(crate) shown: Vec<Exhibit<T>>,
    /// The title and needs of each recipe that gave nothing.
    pub(crate) missing: Vec<(&'static str, &'static str)>,
    /// The names that other rows might have given, whose files are therefore stale.
    pub(crate) unused_names: Vec<String>,
}

impl<T: Send> Gallery<T> {
    pub(crate) fn of(recipes: &[Recipe<T>], study: &Study) -> Self {
        let halves = [false, true].map(|pruned| study.with_pruning(pruned));
        let attempts = |recipe: &Recipe<T>| {
            let studies = if recipe.twins { &halves[..] } else { std::slice::from_ref(study) };
            let attempt = |study: &Study| {
                let (suffix, aside) =
                    if study.pruned { (PRUNED_SUFFIX, ", pruned") } else { ("", "") };
                let name = format!("{}{suffix}", recipe.name);
                let title = format!("{}{aside}", recipe.title);
                match (recipe.make)(study) {
                    Some((caption, content)) => Ok(Exhibit { name, title, caption, content }),
                    None => Err(name),
                }
            };
            studies.iter().map(attempt).collect::<Vec<_>>()
        };
        let mut gallery = Self { shown: Vec::new(), missing: Vec::new(), unused_names: Vec::new() };
        let made: Vec<_> = recipes.par_iter().map(attempts).collect();
        for (recipe, attempts) in recipes.iter().zip(made) {
            if attempts.iter().all(Result::is_err) {
                gallery.missing.push((recipe.title, recipe.needs));
            }
            for attempt in attempts {
                match attempt {
                    Ok(exhibit) => gallery.shown.push(exhibit),
                    Err(name) => gallery.unused_names.push(name),
                }
            }
        }
        gallery
    }

    /// Converts each exhibit's content, given with its name.
    pub(crate) fn try_map<U: Send, E: Send>(
        self,
        convert: fn(&str, T) -> Result<U, E>,
    ) -> Result<Gallery<U>, E> {
        let converted =
            self.shown.into_par_iter().map(|Exhibit { name, title, caption, content }| {
                Ok(Exhibit { content: convert(&name, content)?, name, title, caption })
            });
        let shown = converted.collect::<Result<_, E>>()?;
        Ok(Gallery { shown, missing: self.missing, unused_names: self.unused_names })
    }
}
