use remblai::{Control, Method, Metric, Settings, Start};
use remblai_generators::{Family, Size, Spec};

use super::*;

fn instances() -> Vec<Instance> {
    let size = Size {
        rows: 95,
        columns: 110,
    };
    let generate = |family| Spec::new(family, size, 1).generate().unwrap();
    let points = OwnedCosts::Points {
        sources: vec![0., 0., 1., 0.1],
        targets: vec![3., 4., 0.5, 0.25],
        dimension: 2,
        metric: Metric::Euclidean,
    };
    let mut bounded = Instance::new(
        vec![2.; 2],
        vec![2.; 2],
        OwnedCosts::Dense(vec![0., 1., 1., 0.]),
    );
    bounded.lower = Some(vec![0., 1., 0., 0.]);
    vec![
        generate(Family::Sparse),
        generate(Family::Capacitated),
        bounded,
        Instance::new(vec![1., 2.], vec![2., 1.], points),
    ]
}

#[test]
fn a_snapshot_keeps_the_form_of_the_costs() {
    for instance in instances() {
        let staged = Staged::new(instance.clone()).unwrap();
        assert_eq!(staged.snapshot().unwrap().read().unwrap(), instance);
    }
}

#[test]
fn a_child_does_what_the_library_does() {
    for instance in instances() {
        let staged = Staged::new(instance).unwrap();
        let problem = staged.problem().unwrap();
        for (&method, start) in Method::ALL
            .iter()
            .flat_map(|method| [(method, None), (method, Some(Start::Vogel))])
        {
            let mut settings = Settings::new(method);
            settings.start = start;
            let Ok(remblai::Outcome::Optimal(solution)) = settings.solve(&problem, &Control::new())
            else {
                assert_ne!(method, Method::Auto);
                continue;
            };
            let row = run(&staged, &Solver::Own(settings));
            assert_eq!(
                (row.status, row.objective),
                (Status::Optimal, Some(solution.cost()))
            );
            assert_eq!(row.pivots, Some(solution.pivots()));
            let basis = start.map(|start| start.build(&problem).unwrap());
            assert_eq!(
                row.start_objective,
                basis.and_then(|basis| Some(basis.repaired(&problem).unwrap().ok()?.cost()))
            );
            assert_eq!(row.start_nanoseconds.is_some(), start.is_some());
            assert!(row.start_nanoseconds < row.nanoseconds);
        }
        assert!(!staged.scratch().path().join("problem.npz").exists());
    }
}

#[test]
fn infeasibility_and_timeouts_are_rows() {
    let own = Solver::Own(Settings::default());
    assert_eq!(run(&blocked(), &own).status, Status::Infeasible);
    let row = run_under(within(Duration::ZERO), &small(), &own);
    assert_eq!((row.status, row.objective), (Status::Timeout, None));
}

#[test]
fn a_large_parent_is_not_counted_in_the_peak() {
    let ballast = std::hint::black_box(vec![1_u8; 128 << 20]);
    for solver in [Solver::Own(Settings::default()), says(BEST)] {
        let peak = run(&small(), &solver).peak_memory_bytes.unwrap();
        assert!((1..ballast.len() as u64 / 2).contains(&peak), "{peak}");
    }
}
