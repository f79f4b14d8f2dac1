//! The sentences that open the report.

use std::collections::BTreeSet;

use serde::Serialize;
use wmscss_results::{Row, Status};

use crate::bounds::{self, Approach};
use crate::comparison::{Baseline, Contest, Entrant};
use crate::statistics::Sample;
use crate::study::{BASELINE, Run, SAMPLED, Study, failures, group, pruning};
use crate::table::{Cell, counted, grouped};

#[derive(Serialize)]
pub(super) struct Finding {
    question: &'static str,
    answer: String,
    details: Vec<String>,
    /// Whether the reader must not miss it.
    alarm: bool,
}

pub(super) fn all(study: &Study) -> Vec<Finding> {
    [guarantees, closest, winners, failed, largest_gap]
        .iter()
        .filter_map(|find| find(study))
        .collect()
}

fn describe(row: &Row) -> String {
    format!(
        "{} on {} ({} point, {})",
        row.contender(),
        row.instance,
        row.point,
        pruning(row.pruned)
    )
}

fn guarantees(study: &Study) -> Option<Finding> {
    let checked = study.select(bounds::is_checked).len();
    let breaches = study.select(bounds::is_breach);
    let answer = match (breaches.len(), checked) {
        (0, 0) => "No run here has a guarantee and a ratio to check.".to_owned(),
        (0, _) => {
            format!("Yes. Of {} with a guarantee, none exceeded it.", counted(checked, "run"))
        }
        (broken, _) => format!(
            "No. {} exceeded a guarantee or gave no valid subgraph.",
            counted(broken, "run")
        ),
    };
    let name = |row: &&Row| {
        let what = match row.ratio.zip(row.guarantee).filter(|_| bounds::exceeds_guarantee(row)) {
            Some((ratio, guarantee)) => format!("ratio {ratio} against a guarantee of {guarantee}"),
            None => row.reason.clone(),
        };
        format!("{}: {what}. To see it again: {}", describe(row), row.replay())
    };
    let mut details: Vec<_> = breaches.iter().take(3).map(name).collect();

    let draws = study.select(|row| row.algorithm == SAMPLED && !row.pruned && row.is_fractional());
    for (point, rows) in group(&draws, |row| row.point) {
        let promise =
            |row: &Row| row.counted_ratio().and(Some(row.rounding_bound? / row.point_cost?));
        let promised = Sample::of(&rows, |row| promise(row).filter(|ratio| ratio.is_finite()));
        let Some((promised, found)) = promised.zip(Sample::of_ratios(&rows)) else { continue };
        let (over, all) = bounds::above_theorem(&rows);
        details.push(format!(
            "sampled keeps B(x) only in expectation. On fractional {point} points, unpruned, its mean \
             ratio was {:.3} against a mean B(x)/w(x) of {:.3}; {} of {} exceeded 2 − f.",
            found.mean(),
            promised.mean(),
            grouped(over),
            counted(all, "draw"),
        ));
    }
    Some(Finding {
        question: "Did every bound hold?",
        answer,
        details,
        alarm: !breaches.is_empty(),
    })
}

fn closest(study: &Study) -> Option<Finding> {
    let sentence = |approach: Approach, bound: &str| {
        format!(
            "{} reached {:.4} where {bound} is {:.4}, which is {} of the way from 1.",
            describe(approach.row),
            approach.ratio,
            approach.bound,
            Cell::Share(Some(approach.used()))
        )
    };
    let roundings = study.select(bounds::keeps_theorem);
    let mut by_point: Vec<_> = group(&roundings, |row| row.point)
        .values()
        .filter_map(|rows| bounds::closest(rows, Approach::to_quoted_bound))
        .collect();
    by_point.sort_by(|one, other| other.used().total_cmp(&one.used()));
    let mut sentences: Vec<_> = by_point.into_iter().map(|one| sentence(one, "2 − f")).collect();
    if sentences.is_empty() && !roundings.is_empty() {
        sentences.push("Every rounded point was integral, so nothing tested 2 − f.".to_owned());
    }
    let sharper = bounds::closest(&roundings, Approach::to_guarantee);
    sentences.extend(sharper.map(|one| sentence(one, "the sharper B(x)/w(x)")));
    let baseline =
        bounds::closest(&study.select(|row| row.algorithm == BASELINE), Approach::to_guarantee);
    sentences.extend(baseline.map(|one| sentence(one, "its own bound")));
    let integral = roundings.iter().filter(|row| !row.is_fractional()).count();
    if (1..roundings.len()).contains(&integral) {
        let runs = counted(integral, "run");
        sentences
            .push(format!("Integral points meet 2 − f = 1 trivially, and are left out ({runs})."));
    }
    let answer = (!sentences.is_empty()).then(|| sentences.remove(0))?;
    Some(Finding {
        question: "How close did any run come?",
        answer,
        details: sentences,
        alarm: false,
    })
}

fn winners(study: &Study) -> Option<Finding> {
    let baseline = Baseline::of(study);
    let mut details = Vec::new();
    let mut verdicts = Vec::new();
    for contest in Contest::all(study) {
        let most = contest.entrants.iter().map(Entrant::cheapest).max()?;
        let leaders = contest.entrants.iter().filter(|entrant| entrant.cheapest() == most);
        let names: Vec<_> = leaders.clone().map(|entrant| entrant.contender.to_string()).collect();
        let mut sentence = format!(
            "On {}, {} {} the cheapest, alone or tied, in {} of {}.",
            contest.setting,
            names.join(" and "),
            if names.len() == 1 { "was" } else { "were each" },
            grouped(most),
            counted(contest.cases, "case")
        );
        let leader = leaders.clone().find(|entrant| entrant.contender.algorithm != BASELINE);
        let faced = contest.entrants.iter().any(|entrant| entrant.contender.algorithm == BASELINE);
        if let Some((leader, baseline)) = leader.zip(baseline.as_ref()).filter(|_| faced) {
            let score = baseline.score(&Vec::from_iter(leader.runs.iter().map(|(row, _)| *row)));
            let [wins, ties, losses] = [score.wins, score.ties, score.losses].map(grouped);
            let name = leader.contender;
            sentence +=
                &format!(" Against {BASELINE}, {name} won {wins}, tied {ties} and lost {losses}.");
        }
        if most > 0 {
            details.push(sentence + &contest.note_on_absent());
            verdicts.push(names);
        }
    }
    let mut always = verdicts.first()?.clone();
    always.retain(|name| verdicts.iter().all(|names| names.contains(name)));
    let answer = match &always[..] {
        [] => {
            let names = Vec::from_iter(BTreeSet::from_iter(verdicts.concat()));
            format!("{}, depending on the point and on pruning.", names.join(" or "))
        }
        [one] => format!("{one} was most often the cheapest, leaving exact aside."),
        _ => format!(
            "{} were the cheapest equally often, leaving exact aside.",
            always.join(" and ")
        ),
    };
    Some(Finding { question: "Who won?", answer, details, alarm: false })
}

fn failed(study: &Study) -> Option<Finding> {
    let failed = failures(&study.runs);
    let answer = match failed {
        0 => "No.".to_owned(),
        _ => format!("Yes, {} of {}.", grouped(failed), counted(study.runs.len(), "run")),
    };
    let troubled = study.select(|row| row.status != Status::Ok);
    let kind = |(status, rows): (Status, Vec<&Row>)| {
        let meaning = match status {
            Status::Unproven => {
                "cut short with a valid subgraph, shown apart and not counted as failed"
            }
            Status::Breach => "in the statistics only where the ratio is above the guarantee",
            _ => "in no mean or median of ratios",
        };
        format!("{} with status {status}: {meaning}.", counted(rows.len(), "run"))
    };
    let details = group(&troubled, |row| row.status).into_iter().map(kind).collect();
    Some(Finding { question: "Did any run fail?", answer, details, alarm: failed > 0 })
}

fn largest_gap(study: &Study) -> Option<Finding> {
    let gaps = study.gaps();
    let (row, gap) = gaps
        .iter()
        .filter(|(_, gap)| *gap >= 1.0)
        .min_by(|one, other| other.1.total_cmp(&one.1))?;
    let at_least = if row.integrality_gap.is_some() { "" } else { "At least " };
    let answer = format!("{at_least}{gap:.4}, on {}.", row.instance);
    let details = vec![format!("The optimum is proven for {}.", counted(gaps.len(), "instance"))];
    Some(Finding {
        question: "What is the largest integrality gap here?",
        answer,
        details,
        alarm: false,
    })
}
