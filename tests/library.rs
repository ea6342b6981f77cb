//! The public library: the model's limits as vertex programs see them, and typed errors.

use std::sync::mpsc;
use std::time::Duration;
use std::{fs, thread};

use lowdiam::{
    Channel, Costs, Engine, Error, Graph, GraphBuilder, Model, Options, SendError, Simulation,
    Vertex, decompose, simulate,
};

const VERTICES: usize = 64;
const CAPACITY: usize = 6;
const PATIENCE: Duration = Duration::from_secs(120);

/// A message as its receiver saw it: round, channel, sender and first word.
type Receipt = (usize, Channel, usize, u64);

fn ring() -> Graph {
    let mut ring = GraphBuilder::new();
    (0..VERTICES).for_each(|v| ring.add_edge(v, (v + 1) % VERTICES, 1.5).unwrap());
    ring.build().unwrap()
}

/// How `program` ends on a ring, with 1, 2 and 3 threads.
fn outcomes<T: Send + 'static, F: Future<Output = Result<T, SendError>> + 'static>(
    options: Options,
    program: impl Fn(Vertex) -> F + Send + Sync + 'static,
) -> [Result<Simulation<T>, Error>; 3] {
    let (sender, outcomes) = mpsc::channel();
    let run = move |threads| simulate(&ring(), &options.clone().threads(threads), &program);
    thread::spawn(move || sender.send([1, 2, 3].map(run)).ok());
    outcomes.recv_timeout(PATIENCE).expect("the simulation hung or panicked")
}

/// What each vertex receives after all `send` in round 0. No number of threads changes that.
fn receipts(
    options: Options,
    send: fn(&Vertex) -> Result<(), SendError>,
) -> (Vec<Vec<Receipt>>, Costs) {
    let program = move |mut vertex: Vertex| async move {
        send(&vertex)?;
        let mut seen = Vec::new();
        while let Some(inbox) = vertex.next_round().await {
            let round = vertex.round() as usize;
            seen.extend(inbox.iter().map(|m| (round, m.channel(), m.sender(), m.words()[0])));
        }
        Ok(seen)
    };
    let runs = outcomes(options, program).map(Result::unwrap).map(|run| (run.outputs, run.costs));
    let [one, others @ ..] = runs;
    others.iter().for_each(|other| assert_eq!(*other, one));
    one
}

fn peaks(costs: Costs) -> [usize; 3] {
    [costs.peak_global_sent, costs.peak_global_received, costs.peak_global_backlog]
        .map(|peak| peak as usize)
}

#[test]
fn a_flooded_receiver_gets_everything_in_order_within_its_limit() {
    for (factor, capacity) in [(1.0, CAPACITY), (2.0, 2 * CAPACITY), (0.001, 1)] {
        let options = Options::new().capacity_factor(factor);
        let (seen, costs) = receipts(options, |vertex| vertex.send_global(0, &[7]));
        let expected = (0..VERTICES).map(|v| (1 + v / capacity, Channel::Global, v, 7));
        assert_eq!(seen[0], Vec::from_iter(expected));
        assert!(seen[1..].iter().all(Vec::is_empty));
        assert_eq!(peaks(costs), [1, capacity, VERTICES - capacity]);
        assert_eq!(costs.rounds as usize, VERTICES.div_ceil(capacity));
        assert_eq!((costs.local_messages, costs.global_messages as usize), (0, VERTICES));
    }
}

#[test]
fn a_flood_beyond_both_limits_is_first_come_first_served() {
    let (seen, costs) = receipts(Options::new(), |vertex| {
        (0..8).try_for_each(|word| vertex.send_global(0, &[word]))
    });
    let wave = |words: std::ops::Range<u64>| {
        (0..VERTICES).flat_map(move |v| words.clone().map(move |word| (v, word)))
    };
    let queue = wave(0..CAPACITY as u64).chain(wave(CAPACITY as u64..8)).enumerate();
    let expected = queue.map(|(place, (v, word))| (1 + place / CAPACITY, Channel::Global, v, word));
    assert_eq!(seen[0], Vec::from_iter(expected));
    assert_eq!(peaks(costs), [CAPACITY, CAPACITY, 8 * VERTICES - 2 * CAPACITY]);
}

#[test]
fn a_sender_is_held_to_its_limit() {
    let (seen, costs) = receipts(Options::new(), |vertex| match vertex.rank() {
        9 => (0..VERTICES).try_for_each(|to| vertex.send_global(to, &[to as u64])),
        _ => Ok(()),
    });
    for (v, seen) in seen.iter().enumerate() {
        assert_eq!(*seen, [(1 + v / CAPACITY, Channel::Global, 9, v as u64)]);
    }
    assert_eq!(peaks(costs), [CAPACITY, 1, VERTICES - CAPACITY]);
}

#[test]
fn an_edge_carries_one_message_a_round_each_way() {
    for model in [Model::Hybrid, Model::Congest] {
        let (seen, costs) = receipts(Options::new().model(model), |vertex| {
            let send = |to| (1..=3).try_for_each(|word| vertex.send_local(to, &[word]));
            vertex.neighbours().map(|neighbour| neighbour.rank).try_for_each(send)
        });
        for (v, seen) in seen.iter().enumerate() {
            let mut senders = [(v + 1) % VERTICES, (v + VERTICES - 1) % VERTICES];
            senders.sort_unstable();
            let round = |round| senders.map(|from| (round, Channel::Local, from, round as u64));
            assert_eq!(*seen, [1, 2, 3].map(round).concat());
        }
        assert_eq!((costs.rounds, costs.local_messages as usize), (3, 6 * VERTICES));
        assert_eq!((costs.global_messages, peaks(costs)), (0, [0; 3]));
    }
}

/// Why `send` is refused at rank 40. A program may pass that on, or go on at no cost.
fn refusal(model: Model, send: fn(&Vertex) -> Result<(), SendError>) -> SendError {
    let attempt = move |vertex: Vertex| if vertex.rank() == 40 { send(&vertex) } else { Ok(()) };
    let options = Options::new().model(model);
    let run = simulate(&ring(), &options, move |v| async move { Ok(attempt(v).err()) }).unwrap();
    assert_eq!((run.costs.local_messages, run.costs.global_messages), (0, 0));
    for outcome in outcomes(options, move |vertex| async move { attempt(vertex) }) {
        let Err(Error::Refused { rank, round, cause, .. }) = outcome else { panic!("{outcome:?}") };
        assert_eq!((rank, round, Some(cause)), (40, 0, run.outputs[40]));
    }
    run.outputs[40].unwrap()
}

#[test]
fn messages_outside_the_model_are_refused() {
    use SendError::{NoGlobalChannel, NoSuchVertex, NotANeighbour, TooLong};
    let hybrid = |send| refusal(Model::Hybrid, send);
    assert!(matches!(hybrid(|v| v.send_local(41, &[0; 5])), TooLong { words: 5, .. }));
    assert!(matches!(hybrid(|v| v.send_global(0, &[0; 256])), TooLong { words: 256, .. }));
    assert!(matches!(hybrid(|v| v.send_local(42, &[])), NotANeighbour { rank: 42, .. }));
    assert!(matches!(hybrid(|v| v.send_local(40, &[])), NotANeighbour { rank: 40, .. }));
    assert!(matches!(
        hybrid(|v| v.send_global(VERTICES, &[])),
        NoSuchVertex { rank: VERTICES, .. }
    ));
    assert!(matches!(hybrid(|v| v.send_global(usize::MAX, &[])), NoSuchVertex { .. }));
    assert_eq!(refusal(Model::Congest, |v| v.send_global(41, &[])), NoGlobalChannel);
}

#[test]
fn an_alarm_wakes_a_vertex_unless_replaced_or_cleared() {
    let program = async |mut vertex: Vertex| {
        vertex.set_alarm(5);
        match vertex.rank() % 4 {
            0 => vertex.set_alarm(1_000_000),
            1 => vertex.set_alarm(0),
            2 => vertex.clear_alarm(),
            _ => {}
        }
        let mut turns = Vec::new();
        while let Some(inbox) = vertex.next_round().await {
            assert!(inbox.is_empty());
            turns.push(vertex.round());
        }
        Ok(turns)
    };
    for run in outcomes(Options::new(), program).map(Result::unwrap) {
        let expected = [vec![1_000_000], vec![1], vec![], vec![5]];
        assert!(run.outputs.chunks(4).all(|turns| turns == expected), "{:?}", run.outputs);
        assert_eq!(run.costs.rounds, 1_000_000);
    }
}

/// Takes a turn in every round up to `last`.
async fn tick(vertex: &mut Vertex, last: u64) {
    while vertex.round() < last {
        vertex.set_alarm(vertex.round() + 1);
        vertex.next_round().await;
    }
}

#[test]
fn a_panic_names_its_vertex_and_stops_the_others() {
    let program = async |mut vertex: Vertex| {
        tick(&mut vertex, 3).await;
        assert_ne!(vertex.rank(), 40, "this panic is meant");
        tick(&mut vertex, u64::MAX).await;
        Ok(())
    };
    for outcome in outcomes(Options::new(), program) {
        assert!(matches!(outcome, Err(Error::Panicked { rank: 40, .. })), "{outcome:?}");
    }
}

#[test]
fn a_round_limit_stops_only_a_program_that_exceeds_it() {
    let until = |last| {
        outcomes(Options::new().round_limit(10), move |mut vertex| async move {
            tick(&mut vertex, last).await;
            Ok(())
        })
    };
    assert_eq!(until(10).map(|outcome| outcome.unwrap().costs.rounds), [10; 3]);
    for outcome in [11, u64::MAX].into_iter().flat_map(until) {
        assert!(matches!(outcome, Err(Error::RoundLimit { rounds: 10, .. })), "{outcome:?}");
    }
}

#[test]
fn calls_work_inside_a_tokio_runtime() {
    let runtime = tokio::runtime::Builder::new_current_thread().build().unwrap();
    for options in [1, 2].map(|threads| Options::new().threads(threads)) {
        runtime.block_on(async {
            let run = simulate(&ring(), &options, async |vertex| Ok(vertex.rank())).unwrap();
            assert_eq!(run.outputs, Vec::from_iter(0..VERTICES));
            assert!(decompose(&ring(), 20.0, &options).unwrap().cluster_count() > 1);
        });
    }
}

#[test]
fn a_decomposition_is_the_same_on_both_engines_and_in_the_graphs_units() {
    let [actors, direct] = [Engine::Actors, Engine::Direct]
        .map(|engine| decompose(&ring(), 20.0, &Options::new().engine(engine).seed(3)).unwrap());
    assert!(actors.members().eq(direct.members()));
    assert!(actors.costs().is_some() && direct.costs().is_none());
    assert_eq!(actors.member(VERTICES), None);
    for member in actors.members() {
        let parent = actors.member(member.parent).unwrap();
        let expected = if member.rank == member.cluster { 0.0 } else { parent.distance + 1.5 };
        assert_eq!((member.cluster, member.distance), (parent.cluster, expected));
    }
}

#[track_caller]
fn assert_invalid<T>(outcome: Result<T, Error>, topic: &str) {
    let error = outcome.err();
    let is_named = matches!(&error, Some(Error::Invalid { cause, .. }) if cause.contains(topic));
    assert!(is_named, "{error:?}");
}

#[test]
fn arguments_out_of_range_are_invalid() {
    let (ring, options) = (ring(), Options::new);
    for bad in [0.0, -1.0, f64::NAN, f64::INFINITY] {
        assert_invalid(decompose(&ring, bad, &options()), "diameter");
        assert_invalid(decompose(&ring, 9.0, &options().capacity_factor(bad)), "capacity");
        assert_invalid(
            simulate(&ring, &options().capacity_factor(bad), async |_| Ok(())),
            "capacity",
        );
    }
    for options in [0, 257].map(|threads| options().threads(threads)) {
        assert_invalid(simulate(&ring, &options, async |_| Ok(())), "threads");
        assert_invalid(decompose(&ring, 9.0, &options), "threads");
        assert_invalid(decompose(&ring, 9.0, &options.engine(Engine::Direct)), "threads");
    }
}

#[test]
fn a_refused_edge_leaves_no_trace_in_the_builder() {
    let mut builder = GraphBuilder::new();
    for length in [-1.0, f64::NAN, f64::INFINITY] {
        assert_invalid(builder.add_edge("mill", "quay", length), "mill - quay");
    }
    assert_invalid(builder.build(), "no vertices");
}

#[test]
fn a_bad_file_is_named_with_its_line() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("roads.tsv");
    assert!(matches!(Graph::read(&path), Err(Error::Read { line: None, .. })));
    fs::write(&path, "1\t2\t1\n2\t3\t-1\n").unwrap();
    let error = Graph::read(&path).unwrap_err();
    assert!(matches!(error, Error::Read { line: Some(2), .. }), "{error}");
    assert!(error.to_string().contains("roads.tsv:2: "), "{error}");
}

#[test]
fn a_tree_answers_distances_and_maps_its_edges_to_paths() {
    let graph = ring();
    for algorithm in [lowdiam::TreeAlgorithm::LowStretch, lowdiam::TreeAlgorithm::Frt] {
        let tree = lowdiam::tree(&graph, algorithm, &Options::new().seed(3)).unwrap();
        for hops in 1..=VERTICES / 2 {
            assert!(tree.distance(0, hops).unwrap() >= 1.5 * hops as f64);
        }
        assert_eq!(tree.distance(0, VERTICES), None);
        let edges = (0..VERTICES).map(|v| tree.distance(v, (v + 1) % VERTICES).unwrap() / 1.5);
        assert!((edges.sum::<f64>() / VERTICES as f64 - tree.mean_stretch()).abs() < 1e-9);

        for (node, path) in tree.nodes().zip(tree.paths(0..)) {
            let path = path.unwrap();
            assert!(
                path.windows(2).all(|step| [1, VERTICES - 1].contains(&step[0].abs_diff(step[1])))
            );
            assert!(1.5 * (path.len() - 1) as f64 <= node.length);
        }
    }
}
