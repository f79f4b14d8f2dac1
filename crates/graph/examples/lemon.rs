//! Our side of `scripts/lemon`, which passes the path of LEMON's side as the only argument.
//!
//! Both get the same arcs in the same order, and the least CPU time of a few runs counts. Ours
//! includes building adjacency lists; LEMON's does not.

#[path = "../benches/common/mod.rs"]
mod common;

use std::error::Error;
use std::io::{BufWriter, Write};
use std::process::{Command, Stdio};

use cpu_time::ProcessTime;
use wmscss_graph::Digraph;

use self::common::{INSTANCES, PROBLEMS, Problem};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const RUNS: usize = 3;

struct Measurement {
    answer: f64,
    seconds: f64,
}

fn main() -> Result<()> {
    let peer = std::env::args().nth(1).ok_or("run this through scripts/lemon")?;
    let mut slower = 0;
    println!("problem      graph   nodes    arcs   ours ms  LEMON ms  speed-up");
    for problem in &PROBLEMS {
        for instance in &INSTANCES {
            let graph = instance.graph();
            let (ours, theirs) = (run_ours(problem, &graph), run_peer(&peer, problem, &graph)?);
            let answers = [ours.answer, theirs.answer, (problem.answer)(instance)];
            if answers != [theirs.answer; 3] {
                return Err(format!("ours, LEMON's and the expected answer: {answers:?}").into());
            }
            slower += usize::from(ours.seconds > theirs.seconds);
            println!(
                "{:12} {:6} {:6} {:7} {:9.2} {:9.2} {:9.1}",
                problem.name,
                instance.kind,
                graph.node_count(),
                graph.arc_count(),
                ours.seconds * 1e3,
                theirs.seconds * 1e3,
                theirs.seconds / ours.seconds
            );
        }
    }
    if slower == 0 { Ok(()) } else { Err(format!("LEMON was faster {slower} times").into()) }
}

fn run_ours(problem: &Problem, graph: &Digraph) -> Measurement {
    let mut fastest = Measurement { answer: 0.0, seconds: f64::INFINITY };
    for _ in 0..RUNS {
        let fresh = graph.clone();
        let start = ProcessTime::now();
        fastest.answer = (problem.solve)(&fresh);
        fastest.seconds = fastest.seconds.min(start.elapsed().as_secs_f64());
    }
    fastest
}

fn run_peer(peer: &str, problem: &Problem, graph: &Digraph) -> Result<Measurement> {
    let mut command = Command::new(peer);
    command.args([problem.name, &RUNS.to_string()]).stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut child = command.spawn()?;
    let mut input = BufWriter::new(child.stdin.take().ok_or("the peer has no input")?);
    writeln!(input, "{} {}", graph.node_count(), graph.arc_count())?;
    for arc in graph.arcs() {
        let (tail, head) = (graph.tail(arc).index(), graph.head(arc).index());
        writeln!(input, "{tail} {head} {}", graph.weight(arc))?;
    }
    drop(input.into_inner()?);
    let output = String::from_utf8(child.wait_with_output()?.stdout)?;
    let (answer, seconds) = output.trim().split_once(' ').ok_or("the peer gave no answer")?;
    Ok(Measurement { answer: answer.parse()?, seconds: seconds.parse()? })
}
