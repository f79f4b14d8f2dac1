//! GraphML. A node's name is its `id`, and nested graphs are flattened.

use hashbrown::HashSet;
use quick_xml::events::BytesStart;
use wmscss_graph::NodeId;

use super::Format;
use super::builder::Builder;
use super::xml::{self, Visitor, attributes};
use crate::error::{Result, fail, shown};
use crate::input::Source;
use crate::limits::MAX_COLUMNS;
use crate::names::trim;
use crate::{ReadOptions, labels};

pub(super) const FORMAT: Format =
    Format { name: "graphml", extensions: &["graphml", "xml"], recognises, read };

fn recognises(sample: &str) -> bool {
    let start = sample.trim_start();
    ["<?xml", "<graphml", "<!"].iter().any(|opening| start.starts_with(opening))
}

/// A declared attribute of edges.
struct Key {
    id: String,
    name: String,
    numeric: bool,
    default: String,
}

struct Edge {
    ends: [NodeId; 2],
    undirected: bool,
    line: u64,
    weight: Option<String>,
}

/// An element that is open.
enum Open {
    Graph {
        undirected: bool,
    },
    EdgeKey,
    Edge(Edge),
    Weight,
    /// Inside `data`, where other vocabularies may use GraphML's words.
    Foreign,
    Other,
}

struct Document<'a> {
    options: &'a ReadOptions,
    builder: &'a mut Builder,
    open: Vec<Open>,
    keys: Vec<Key>,
    /// networkx declares one key for each type that the weights have.
    weight_ids: HashSet<String>,
    default_weight: String,
    has_graph: bool,
    /// For each node, the line of the first edge that names it, until its `node` element comes.
    undeclared: Vec<Option<u64>>,
}

fn read(source: &mut Source, options: &ReadOptions, builder: &mut Builder) -> Result<()> {
    let mut document = Document {
        options,
        builder,
        open: Vec::new(),
        keys: Vec::new(),
        weight_ids: HashSet::new(),
        default_weight: String::new(),
        has_graph: false,
        undeclared: Vec::new(),
    };
    xml::visit(source, &mut document)?;
    for (node, line) in document.undeclared.into_iter().enumerate() {
        if let Some(line) = line {
            fail!(at line, "no node has the id {}", shown(builder.names.get(NodeId::new(node))));
        }
    }
    Ok(())
}

impl Visitor for Document<'_> {
    fn open(&mut self, name: &str, element: &BytesStart, line: u64) -> Result<()> {
        let opened = match (name, self.open.last()) {
            ("graphml", None) => Open::Other,
            (_, None) => fail!("the document is {}, not GraphML", shown(name)),
            (_, Some(Open::Foreign | Open::Weight)) => Open::Foreign,
            ("data", Some(Open::Edge(_))) => {
                let [key] = attributes(element, ["key"])?;
                if self.weight_ids.contains(&*key) { Open::Weight } else { Open::Foreign }
            }
            ("data", _) => Open::Foreign,
            ("key", _) => self.open_key(element)?,
            ("graph", _) => self.open_graph(element)?,
            ("node", Some(Open::Graph { .. })) => {
                let [id] = attributes(element, ["id"])?;
                let node = self.node(&id, "id", line)?;
                if self.undeclared[node].take().is_none() {
                    fail!("a second node has the id {}", shown(&id));
                }
                Open::Other
            }
            ("edge", Some(&Open::Graph { undirected })) => {
                Open::Edge(self.open_edge(element, undirected, line)?)
            }
            ("node" | "edge", _) => fail!("this {name} is not directly inside a graph"),
            ("hyperedge", _) => fail!("a hyperedge is not an arc"),
            _ => Open::Other,
        };
        self.open.push(opened);
        Ok(())
    }

    fn close(&mut self, name: &str, text: &str) -> Result<()> {
        match (self.open.pop(), self.open.last_mut(), self.keys.last_mut()) {
            (Some(Open::Weight), Some(Open::Edge(edge)), _) => match edge.weight {
                Some(_) => fail!("this edge has a second weight, {}", shown(text)),
                None => edge.weight = Some(text.to_owned()),
            },
            (Some(Open::Edge(edge)), ..) => {
                let text = edge.weight.as_ref().unwrap_or(&self.default_weight);
                let weight = self.builder.weight(text, edge.line).map_err(|it| it.at(edge.line))?;
                self.builder.add(edge.ends, weight, edge.undirected)?;
            }
            (_, Some(Open::EdgeKey), Some(key)) if name == "default" => key.default = text.into(),
            _ => {}
        }
        Ok(())
    }
}

impl Document<'_> {
    fn open_key(&mut self, element: &BytesStart) -> Result<Open> {
        let [id, domain, name, kind] =
            attributes(element, ["id", "for", "attr.name", "attr.type"])?;
        if !matches!(&*domain, "edge" | "all" | "") {
            return Ok(Open::Other);
        }
        if self.has_graph {
            fail!("the key {} must come before the graph", shown(&id));
        }
        if self.keys.len() == MAX_COLUMNS {
            fail!("the keys are over the limit of {MAX_COLUMNS}");
        }
        self.keys.push(Key {
            name: if name.is_empty() { &id } else { &name }.to_string(),
            id: id.into_owned(),
            numeric: matches!(&*kind, "int" | "long" | "float" | "double"),
            default: String::new(),
        });
        Ok(Open::EdgeKey)
    }

    fn open_graph(&mut self, element: &BytesStart) -> Result<Open> {
        if !self.has_graph {
            self.has_graph = true;
            self.choose_weight()?;
        } else if self.open.len() == 1 {
            fail!("the file holds a second graph; give each its own file");
        }
        let [direction] = attributes(element, ["edgedefault"])?;
        if direction.is_empty() && self.open.len() == 1 && !self.options.undirected {
            self.builder.note(
                "took the graph for directed, as it has no edgedefault (--undirected changes that)",
            );
        }
        match &*direction {
            "directed" | "undirected" | "" => {
                Ok(Open::Graph { undirected: direction == "undirected" })
            }
            other => fail!("edgedefault is {}, not directed or undirected", shown(other)),
        }
    }

    fn choose_weight(&mut self) -> Result<()> {
        let mut seen = HashSet::new();
        let distinct: Vec<_> = self.keys.iter().filter(|key| seen.insert(&key.name)).collect();
        let names: Vec<_> = distinct.iter().map(|key| &key.name).collect();
        let chosen = match &self.options.weight {
            _ if self.options.unit_weights => None,
            Some(wanted) => match self.keys.iter().find(|key| key.id == *wanted) {
                Some(key) if !seen.contains(wanted) => Some(&key.name),
                _ => Some(names[labels::position(&names, wanted, "--weight")?]),
            },
            None => {
                let (all, numeric) =
                    (Vec::from_iter(0..names.len()), |at: usize| distinct[at].numeric);
                labels::default_weight(&names, &all, numeric, &mut self.builder.notes)?
                    .map(|at| names[at])
            }
        };
        for key in self.keys.iter().filter(|key| Some(&key.name) == chosen) {
            self.weight_ids.insert(key.id.clone());
            if !key.default.is_empty() {
                self.default_weight.clone_from(&key.default);
            }
        }
        // Some writers use a key that they never declare.
        if chosen.is_none() {
            self.weight_ids.insert("weight".to_owned());
        }
        Ok(())
    }

    fn open_edge(&mut self, element: &BytesStart, undirected: bool, line: u64) -> Result<Edge> {
        let [source, target, directed] = attributes(element, ["source", "target", "directed"])?;
        let undirected = match &*directed {
            "" => undirected,
            "true" | "1" => false,
            "false" | "0" => true,
            other => fail!("directed is {}, not true or false", shown(other)),
        };
        let ends = [self.node(&source, "source", line)?, self.node(&target, "target", line)?];
        Ok(Edge { ends, undirected, line, weight: None })
    }

    fn node(&mut self, id: &str, attribute: &str, line: u64) -> Result<NodeId> {
        if trim(id).is_empty() {
            fail!("the {attribute} is missing");
        }
        let node = self.builder.named(id)?;
        self.undeclared.resize(self.builder.graph.node_count(), Some(line));
        Ok(node)
    }
}
