//! What a campaign file expands to, and what is refused.

use std::fs;
use std::path::Path;

use super::*;

const INSTANCES: &str = "[[instances]]\nfamily = 'ties'\nsizes = ['3x4']\ncount = 2\n";
const SOLVERS: &str = "[[solvers]]\nmethod = 'auto'\n";

fn parse_in(folder: &Path, text: &str) -> Result<Campaign, Error> {
    let source = Source {
        path: folder.join("c.toml"),
        text: text.to_owned(),
    };
    Campaign::parse(source, None)
}

fn parse(text: &str) -> Result<Campaign, Error> {
    parse_in(Path::new(""), text)
}

fn entries(campaign: &Campaign) -> Vec<crate::InstanceEntry> {
    campaign.manifest(None).unwrap().instances
}

#[test]
fn an_instance_depends_on_the_seed_and_its_own_identity_alone() {
    let alone = entries(&parse(&format!("seed = 7\n{INSTANCES}{SOLVERS}")).unwrap());
    let seeds: Vec<_> = alone
        .iter()
        .map(|entry| (&*entry.name, entry.seed.unwrap()))
        .collect();
    // From Python's hashlib.
    assert_eq!(
        seeds,
        [
            ("ties-3x4-1", 274_634_543_579_213),
            ("ties-3x4-2", 42_429_307_041_679)
        ]
    );

    let crowded = format!(
        "seed = 7\nname = 'other'\nrepeats = 9\n[[instances]]\nfamily = 'uniform'\nsizes = ['3x4']\n\
         [[instances]]\nfamily = 'ties'\nsizes = ['2x2', '3x4']\ncount = 3\n{SOLVERS}[[solvers]]\npeer = 'pot'"
    );
    assert_eq!(entries(&parse(&crowded).unwrap())[4..6], alone);
    let reseeded = entries(&parse(&format!("seed = 8\n{INSTANCES}{SOLVERS}")).unwrap());
    assert_ne!(reseeded[0].hash, alone[0].hash);
}

#[test]
fn solvers_are_named_by_what_sets_them_apart() {
    let text = format!(
        "threads = 3\nsolvers = [
            {{ method = 'modi', starts = ['vogel', 'berka'] }},
            {{ method = 'simplex', start = 'vogel', pricing = 'block', threads = 1 }},
            {{ name = 'mine', starts = ['russell'] }},
            {{ name = 'one', start = 'russell' }},
            {{ peer = 'lemon' }},
            {{ command = ['solver', '--fast'] }},
        ]\n{INSTANCES}"
    );
    let solvers = parse(&text).unwrap().solvers;
    let names: Vec<_> = solvers.iter().map(|solver| &*solver.name).collect();
    assert_eq!(
        names,
        [
            "modi/vogel",
            "modi/berka",
            "simplex/vogel/block/1-thread",
            "mine/russell",
            "one",
            "lemon",
            "solver"
        ]
    );
    assert_eq!(
        [solvers[1].limits.threads, solvers[2].limits.threads],
        [Some(3), Some(1)]
    );
}

#[test]
fn faults_name_their_line() {
    let top = |line: &str| format!("\n{line}\n{INSTANCES}{SOLVERS}");
    let instances = |lines: &str| format!("{SOLVERS}[[instances]]\n{lines}");
    let solvers = |lines: &str| format!("{INSTANCES}[[solvers]]\n{lines}");
    let cases = [
        (top("repeets = 2"), "line 2: unknown field `repeets`"),
        (top("repeats = 0"), "line 2: invalid value"),
        (
            top("repeats = 4000000000"),
            "past the limit of 10000000 runs",
        ),
        (
            top("time_limit_seconds = nan"),
            "line 2: time_limit_seconds must",
        ),
        (
            top("time_limit_seconds = 1e300"),
            "line 2: time_limit_seconds must",
        ),
        (
            top("memory_limit_mb = 9000000000"),
            "line 2: memory_limit_mb must",
        ),
        (top("threads = 5000"), "line 2: threads must"),
        (top("name = ''"), "line 2: a name must"),
        (
            instances("family = 'ties'\nsize = '2x2'"),
            "line 5: unknown field `size`",
        ),
        (
            instances("family = 'tyes'"),
            "line 4: unknown family \"tyes\"",
        ),
        (
            instances("family = 'ties'\nsizes = []"),
            "line 3: [[instances]] takes either",
        ),
        (
            instances("family = 'ties'\nsizes = ['2x2']\nfiles = ['a']"),
            "line 3: [[instances]] takes either",
        ),
        (
            instances("family = 'ties'\nsizes = [\n'2x2',\n'2by2']"),
            "line 7: \"2by2\" is not a size",
        ),
        (
            instances("family = 'ties'\nsizes = ['90000x90000']"),
            "line 5:",
        ),
        (
            instances("family = 'ties'\nsizes = ['2x2', '2X2']"),
            "ties-2x2-1 is listed twice",
        ),
        (
            instances("family = 'ties'\nsizes = ['2x2']\ncount = 9000000000000"),
            "line 3: this is past the limit",
        ),
        (
            instances("files = ['absent/*.txt']"),
            "line 4: no file matches",
        ),
        (
            instances("files = ['$REMBLAI_NEVER_SET/a']"),
            "line 4: set the environment variable REMBLAI_NEVER_SET",
        ),
        (
            instances("grids = ['a', 'b', 'c']"),
            "line 3: give two files",
        ),
        (
            instances("files = ['a']\ndense = true"),
            "line 3: only `grids`",
        ),
        (
            instances("points = ['absent', 'b']"),
            "line 4: no file matches",
        ),
        (instances("files = ['a']\nformat = 'word'"), "line 5:"),
        (
            instances("family = 'ties'\nsizes = ['2x2x2']"),
            "line 5: \"2x2x2\" is not a size",
        ),
        (
            instances("family = 'axial'\nsizes = ['900x900x900']"),
            "line 5: \"900x900x900\" is not",
        ),
        (
            instances("family = 'axial'\nsizes = ['2x2']\ndistance = 'l1'"),
            "line 3: only a family of seeds",
        ),
        (solvers("method = 'ifp'"), "line 6: unknown method \"ifp\""),
        (
            solvers("method = 'ipf'\nstart = 'vogel'"),
            "line 5: this method takes no start",
        ),
        (solvers("methd = 'modi'"), "line 6: unknown field `methd`"),
        (solvers("method = 'modi'\npricing = 'pool'"), "line 5:"),
        (
            solvers("peer = 'pot'\nstart = 'vogel'"),
            "line 5: [[solvers]] takes one of",
        ),
        (solvers("command = []"), "line 5: [[solvers]] takes one of"),
        (
            solvers("start = 'vogel'\nstarts = ['berka']"),
            "line 5: give either",
        ),
        (
            solvers("starts = ['vogel', 'vogel']"),
            "two solvers are called auto/vogel",
        ),
        (INSTANCES.to_owned(), "needs both"),
    ];
    for (text, expected) in cases {
        let message = parse(&text).err().expect(&text).to_string();
        assert!(
            message.starts_with("c.toml") && message.contains(expected),
            "{text}\n{message}"
        );
    }
}

#[test]
fn files_and_scripts_are_found_beside_the_campaign() {
    let folder = tempfile::Builder::new().prefix("odd[*]").tempdir().unwrap();
    let path = |name: &str| folder.path().join(name);
    let block = |number| format!("Instance {number}\nCapacity,5\nDemand,2,3\nCost\n,{number},4\n");
    fs::create_dir(path("data")).unwrap();
    fs::write(path("data/one.txt"), "1 2\n3\n1 2\n5 6\n").unwrap();
    fs::write(path("data/many.csv"), block(1) + &block(2)).unwrap();
    fs::write(path("data/.hidden"), "").unwrap();
    fs::write(path("greedy.py"), "").unwrap();
    let text = "[[instances]]\nfiles = ['data/*', 'data/one.txt']\n[[solvers]]\ncommand = ['python3', 'greedy.py', '0.5']";
    let campaign = parse_in(folder.path(), text).unwrap();

    let names: Vec<_> = campaign
        .instances
        .iter()
        .map(|instance| &*instance.name)
        .collect();
    assert_eq!(
        names,
        ["data/many.csv#1", "data/many.csv#2", "data/one.txt"]
    );
    assert_eq!(campaign.instances[0].family, "data");
    let Ok(crate::execute::Data::TwoIndex(second)) = campaign.instances[1].load() else {
        panic!("the second block is not a two-index problem");
    };
    assert_eq!(second.problem().unwrap().cost(0, 0), 2.0);
    let command = ["python3", path("greedy.py").to_str().unwrap(), "0.5"].map(String::from);
    assert_eq!(
        campaign.solvers[0].solver,
        crate::execute::Solver::Command(command.into())
    );
    assert_eq!(campaign.solvers[0].name, "greedy");

    fs::write(path("data/one.txt"), "1 2\n3\n1 2\n5 7\n").unwrap();
    let error = campaign.instances[2].load().err().unwrap();
    assert!(error.to_string().contains("changed while the campaign ran"));
}

#[test]
fn a_pair_of_files_is_one_problem_in_either_form() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("a.csv"), "1,2\n3,4\n").unwrap();
    fs::write(folder.path().join("b.csv"), "4,3\n2,1\n").unwrap();
    let text = format!(
        "instances = [
            {{ grids = ['a.csv', 'b.csv'] }},
            {{ grids = ['a.csv', 'b.csv'], dense = true }},
            {{ points = ['a.csv', 'b.csv'], cost = 'cityblock', dense = true, name = 'towns' }},
            {{ grids = ['$REMBLAI_NEVER_SET/a.csv', 'b.csv'], optional = true }},
        ]\n{SOLVERS}"
    );
    let campaign = parse_in(folder.path(), &text).unwrap();
    let names: Vec<_> = (campaign.instances.iter())
        .map(|instance| &*instance.name)
        .collect();
    assert_eq!(names, ["a.csv+b.csv", "a.csv+b.csv-dense", "towns-dense"]);
    assert!(campaign.skipped()[0].contains("REMBLAI_NEVER_SET"));
    let matrix = |index: usize| match campaign.instances[index].load() {
        Ok(crate::execute::Data::TwoIndex(instance)) => match instance.costs {
            remblai::OwnedCosts::Dense(costs) => Some(costs),
            _ => None,
        },
        _ => panic!("a pair is a two-index problem"),
    };
    assert_eq!(matrix(0), None);
    assert_eq!(matrix(1).unwrap()[..8], [0., 1., 1., 2., 1., 0., 2., 1.]);
    assert_eq!(matrix(2).unwrap(), [4., 2., 2., 4.]);
}

#[test]
fn a_solver_may_have_its_own_repeats() {
    let text = format!("repeats = 3\n{INSTANCES}{SOLVERS}[[solvers]]\npeer = 'pot'\nrepeats = 1");
    let campaign = parse(&text).unwrap();
    let manifest = campaign.manifest(None).unwrap();
    assert_eq!(
        ["auto", "pot"].map(|name| manifest.repeats_of(name)),
        [3, 1]
    );
    assert!(
        crate::Schedule::of(&campaign, None)
            .to_string()
            .ends_with("= 8 runs\n")
    );
}

#[test]
fn shipped_campaigns_open_and_those_that_promise_every_family_and_start_have_them() {
    for name in shipped::names() {
        let source = Source::open(Path::new(name)).unwrap();
        source.parse::<Tables>().unwrap();
        if !source.text.contains("$REMBLAI_DATA") {
            assert_eq!(Campaign::parse(source, None).unwrap().name(), name);
        }
    }
    for name in ["starts", "gate"] {
        let campaign = Campaign::open(Path::new(name), None).unwrap();
        for family in remblai_generators::Family::ALL {
            assert!(
                campaign
                    .instances
                    .iter()
                    .any(|instance| instance.family == family.name()),
                "{name}: {family}"
            );
        }
        for start in remblai::Start::ALL {
            assert!(
                campaign
                    .solvers
                    .iter()
                    .any(|solver| solver.name.ends_with(start.name())),
                "{name}: {start}"
            );
        }
    }
}
