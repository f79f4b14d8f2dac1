//! What the pipeline refuses, and what it shares between runs.

use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use wmscss_graph::{ArcId, Deadline, Digraph, NodeId, Point, Stopped};
use wmscss_pipeline::{
    Algorithm, Algorithms, Answer, Context, Error, Guarantee, Instance, Settings,
};

use crate::{smallest_gap, solve};

/// Always gives the same answer, right or wrong.
struct Fixed(Answer, Guarantee);

impl Algorithm for Fixed {
    fn name(&self) -> &str {
        "fixed"
    }

    fn guarantee(&self) -> Guarantee {
        self.1
    }

    fn run(&self, _: &Context) -> Result<Answer, Error> {
        Ok(self.0.clone())
    }
}

fn answer(arcs: &[usize]) -> Answer {
    arcs.iter().copied().map(ArcId::new).collect::<Vec<_>>().into()
}

/// A triangle of cost 3, and chords of weight 1 and 4.
fn triangle() -> Digraph {
    Digraph::from_arcs(3, [(0, 1, 1.0), (1, 2, 1.0), (2, 0, 1.0), (1, 0, 1.0), (2, 1, 4.0)])
}

#[test]
fn each_kind_of_wrong_answer_is_a_breach() {
    let graph = triangle();
    let instance = Instance::new(&graph).unwrap();
    instance.lp(&Deadline::never()).unwrap();
    let cycle = || answer(&[0, 1, 2]);
    for (wrong, guarantee, reason) in [
        (answer(&[0, 1, 2, 5]), Guarantee::None, "arc 6 of only 5"),
        (answer(&[0, 1, 2, 1]), Guarantee::None, "arc 2 twice"),
        (answer(&[0, 1, 3]), Guarantee::None, "not strongly connected"),
        (answer(&[]), Guarantee::None, "not strongly connected"),
        (answer(&[0, 1, 2, 3]), Guarantee::RoundingBound, "4 is above its guarantee B(x) = 3"),
        (answer(&[0, 1, 2, 4]), Guarantee::TwiceLp, "7 is above its guarantee 2·w(x) = 6"),
        (cycle().with_lower_bound(3.5, false), Guarantee::None, "lower bound = 3.5 is above"),
        (cycle().with_lower_bound(f64::NAN, false), Guarantee::None, "NaN"),
        (cycle().with_lower_bound(2.0, true), Guarantee::None, "calls optimal"),
    ] {
        let error = instance.run(&Fixed(wrong, guarantee), &Settings::default()).unwrap_err();
        assert!(matches!(error, Error::Breach { .. }), "{error}");
        assert!(error.to_string().contains(reason), "{error}");
    }
}

#[test]
fn any_answer_can_be_pruned_and_the_lp_waits_until_it_is_wanted() {
    let graph = triangle();
    let instance = Instance::new(&graph).unwrap();
    let all = Fixed(answer(&[4, 3, 2, 1, 0]), Guarantee::None);
    let solution = instance.run(&all, &Settings::default()).unwrap();
    assert_eq!((solution.cost, solution.ratio, solution.optimal), (8.0, None, None));
    assert!(solution.arcs.is_sorted() && instance.known_lp().is_none());

    instance.lp(&Deadline::never()).unwrap();
    let pruned = instance.prune(&solution, &Deadline::never()).unwrap();
    assert_eq!((pruned.cost, pruned.ratio, pruned.pruned), (3.0, Some(1.0), true));
}

fn interrupted() -> Settings {
    let mut settings = Settings::default();
    settings.deadline = Deadline::never().or_when_set(Arc::new(AtomicBool::new(true)));
    settings
}

#[test]
fn a_new_point_keeps_the_lp_and_gets_new_decompositions() {
    let graph = smallest_gap();
    let mut instance = Instance::new(&graph).unwrap();
    assert_eq!(solve(&instance, "hkr").arborescences, Some((2, 2)));

    instance.set_point(Some(Point::new(vec![1.0; 8]).unwrap())).unwrap();
    // A second solve would stop at this deadline.
    assert_eq!(instance.lp(&interrupted().deadline).unwrap().value, 2.5);
    let rounded = solve(&instance, "hkr");
    assert_eq!((rounded.arborescences, rounded.ratio), (Some((1, 1)), Some(rounded.cost / 5.0)));

    instance.set_point(None).unwrap();
    assert_eq!(solve(&instance, "exact").ratio, Some(1.2));
}

#[test]
fn the_searches_and_the_baseline_answer_even_if_the_lp_was_stopped() {
    let graph = smallest_gap();
    let (instance, builtin) = (Instance::new(&graph).unwrap(), Algorithms::builtin());
    let run = |name| instance.run(builtin.get(name).unwrap(), &interrupted());
    assert_eq!(run("conditional").unwrap_err(), Error::Stopped(Stopped::Interrupted));
    assert_eq!(run("frederickson-jaja").unwrap().stopped, None);
    assert_eq!(run("best").unwrap().stopped, Some(Stopped::Interrupted));

    let exact = run("exact").unwrap();
    assert_eq!((exact.optimal, exact.stopped), (Some(false), Some(Stopped::Interrupted)));
    assert!(exact.lower_bound.is_some_and(|bound| (1.0..=2.5).contains(&bound)));
    assert!(instance.prune(&exact, &interrupted().deadline).unwrap().cost >= 3.0);
}

#[test]
fn a_bad_point_or_root_is_refused() {
    let graph = triangle();
    let refusal = |values: &[f64]| {
        let error = Instance::with_point(&graph, Point::new(values.to_vec()).unwrap()).err();
        error.unwrap().describe(|node| ["a", "b", "c"][node].to_owned())
    };
    assert!(refusal(&[1.0, 0.75, 1.0, 1.0, 0.0]).contains(r#"entering {"c"} carry 0.75"#));
    assert!(refusal(&[1.0, 1.0, 0.5, 1.0, 0.25]).contains(r#"leaving {"c"} carry 0.75"#));
    assert!(refusal(&[1.0]).contains("1 entries for 5 arcs"));

    let mut settings = Settings::default();
    settings.root = NodeId::new(3);
    let cycle = Fixed(answer(&[0, 1, 2]), Guarantee::None);
    assert!(matches!(Instance::new(&graph).unwrap().run(&cycle, &settings), Err(Error::Failed(_))));
}

#[test]
fn names_are_unique_and_the_nearest_is_suggested() {
    let mut algorithms = Algorithms::builtin();
    let fixed = || Fixed(answer(&[]), Guarantee::None);
    algorithms.register(fixed()).unwrap();
    assert_eq!(algorithms.register(fixed()), Err(Error::NameTaken("fixed".to_owned())));
    let message = |name| algorithms.get(name).err().unwrap().to_string();
    assert!(message("frederickson").contains(r#"did you mean "frederickson-jaja""#));
    assert!(!message("zzz").contains("did you mean") && message("zzz").contains("exact, fixed"));
}

#[test]
fn a_name_must_fit_in_a_list_and_a_command() {
    struct Named(&'static str);

    impl Algorithm for Named {
        fn name(&self) -> &str {
            self.0
        }

        fn run(&self, context: &Context) -> Result<Answer, Error> {
            Ok(Vec::from_iter(context.graph().arcs()).into())
        }
    }

    for (name, allowed) in [("my-rounding_1.5", true), ("", false), ("a,b", false), ("a b", false)]
    {
        assert_eq!(Algorithms::builtin().register(Named(name)).is_ok(), allowed, "{name:?}");
    }
}

#[test]
fn a_claim_of_optimality_is_held_against_earlier_subgraphs() {
    let graph = triangle();
    let instance = Instance::new(&graph).unwrap();
    let run = |answer| instance.run(&Fixed(answer, Guarantee::None), &Settings::default());
    run(answer(&[0, 1, 2])).unwrap();
    let error = run(answer(&[0, 1, 2, 3]).with_lower_bound(4.0, true)).unwrap_err();
    assert!(
        error.to_string().contains("4 is above the cost of an earlier subgraph = 3"),
        "{error}"
    );
    assert_eq!(run(answer(&[0, 1, 2]).with_lower_bound(3.0, true)).unwrap().optimal, Some(true));
}
