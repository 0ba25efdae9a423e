use super::*;

#[track_caller]
fn assert_fails(solver: &Solver, status: Status, message: &str) {
    let [first, second] = [(); 2].map(|()| run(&small(), solver));
    assert_eq!(first.message, second.message);
    assert_eq!((first.status, first.objective), (status, None), "{first:?}");
    assert!(
        first.message.as_ref().unwrap().contains(message),
        "{first:?}"
    );
}

#[test]
fn a_plan_alone_is_an_answer_even_after_a_log() {
    let row = run(
        &small(),
        &shell(&format!(
            "test -s $0 && echo thinking && echo '{{{WORST}}}'"
        )),
    );
    assert_eq!((row.status, row.objective), (Status::Feasible, Some(5.)));
    assert!(row.nanoseconds > Some(0));
}

#[test]
fn claims_without_a_proof_are_settled() {
    let row = run(&small(), &says(&format!(r#""status":"optimal",{BEST}"#)));
    assert_eq!((row.status, row.objective), (Status::Optimal, Some(2.)));
    let boast = says(&format!(r#""status":"optimal",{WORST}"#));
    assert_fails(
        &boast,
        Status::Wrong,
        "cost 5 optimal, but the optimum is 2",
    );
    assert_eq!(run(&blocked(), &boast).status, Status::Wrong);
    let denial = says(r#""status":"infeasible""#);
    assert_fails(&denial, Status::Wrong, "one costs 2");
    assert_eq!(run(&blocked(), &denial).status, Status::Infeasible);
}

#[test]
fn wrong_answers_are_refused() {
    for keys in [
        String::new(),
        r#""plan":[[0,0,1]]"#.into(),
        r#""plan":[[0,0,1],[7,7,1]]"#.into(),
        format!(r#"{BEST},"objective":1"#),
        format!(r#"{BEST},"seconds":-1"#),
        format!(r#"{BEST},"seconds":1e6"#),
        format!(r#"{BEST},"status":"optimal","row_duals":[9,9],"column_duals":[0,0]"#),
        r#""status":"infeasible","reason":{"kind":"unbalanced","supply":2,"demand":3}"#.into(),
    ] {
        assert_fails(&says(&keys), Status::Wrong, "");
    }
}

#[test]
fn crashes_have_messages_that_repeat() {
    let complains = shell("echo bad $0 at $(date +%s%N) >&2; exit 7");
    assert_fails(
        &complains,
        Status::Crashed,
        "7) with no answer: bad …/problem.npz at …",
    );
    assert_fails(&shell("kill -SEGV $$"), Status::Crashed, "SIGSEGV");
    assert_fails(&shell("echo hello"), Status::Crashed, "no answer");
    assert_fails(&says(r#""status":"great""#), Status::Crashed, "malformed");
}

#[test]
fn floods_are_cut_off() {
    for script in ["yes", "yes >&2"] {
        assert_fails(&shell(script), Status::Crashed, "printed more");
    }
}

#[test]
fn declining_and_absent_solvers_are_rows() {
    let declines = says(r#""status":"unsupported","reason":"too square""#);
    assert_fails(&declines, Status::Unsupported, "too square");
    assert_fails(&says(r#""status":"limit""#), Status::Timeout, "limit");
    let peer = Solver::Peer("absent".into());
    assert_fails(
        &peer,
        Status::NotInstalled,
        "scripts/install-peers.sh absent",
    );
    let command = Solver::Command(vec!["./absent".into()]);
    assert_fails(&command, Status::NotInstalled, "./absent did not start");
}

#[test]
fn the_memory_limit_holds_for_the_whole_group() {
    let limits = Limits {
        memory_mb: Some(50),
        time: Some(Duration::from_secs(60)),
        threads: None,
    };
    // Each `dd` fills its buffer and then waits for a reader.
    let hog = "dd if=/dev/zero bs=30M count=1 | sleep 100";
    let row = run_under(limits, &small(), &shell(&format!("{hog} & {hog}")));
    assert_eq!(row.status, Status::OutOfMemory);
    let brief = shell(&format!(
        "dd if=/dev/zero of=/dev/null bs=60M count=1; echo '{{{BEST}}}'"
    ));
    assert_eq!(
        run_under(limits, &small(), &brief).status,
        Status::OutOfMemory
    );
    assert_eq!(
        run_under(limits, &small(), &says(BEST)).status,
        Status::Feasible
    );
}

#[test]
fn a_program_of_another_protocol_is_an_error() {
    let calm = AtomicBool::new(false);
    for program in ["true", "yes"] {
        let row = measure(
            program.as_ref(),
            &small(),
            &says(BEST),
            &Limits::default(),
            &calm,
        );
        assert!(row.unwrap_err().to_string().contains("protocol 1"));
    }
}
