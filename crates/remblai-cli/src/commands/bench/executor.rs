//! The options of `bench run` that send a campaign to a cluster.

use std::ffi::OsString;
use std::num::NonZeroU32;
use std::path::Path;

use remblai_bench::Slurm;

use super::merge::conclude;
use crate::exit::{Exit, Failure};
use crate::interrupt;
use crate::output::{Output, tell};

#[derive(Clone, Copy, PartialEq, clap::ValueEnum)]
enum Kind {
    Local,
    Slurm,
}

#[derive(clap::Args)]
#[command(next_help_heading = "Cluster")]
pub struct Executor {
    /// Where the runs are made: here, or in a Slurm job array
    #[arg(long, value_enum, default_value = "local")]
    executor: Kind,

    /// Tasks in the array [default: 8, or as many as the folder began with]
    #[arg(long, value_name = "N")]
    shards: Option<NonZeroU32>,

    /// How often unfinished shards are submitted again [default: 2]
    #[arg(long, value_name = "N")]
    resubmissions: Option<u32>,

    /// An argument for sbatch, as in --sbatch-option=--time=30; may be repeated
    #[arg(long, value_name = "OPTION", allow_hyphen_values = true)]
    sbatch_option: Vec<OsString>,
}

impl Executor {
    /// Refuses options that the chosen executor would ignore.
    pub fn vet(&self, has_shard: bool) -> Result<(), Failure> {
        let has_options =
            self.shards.is_some() || self.resubmissions.is_some() || !self.sbatch_option.is_empty();
        match self.executor {
            Kind::Local if has_options => Err(Failure::bad_input(
                "--shards, --resubmissions and --sbatch-option need --executor slurm",
            )),
            Kind::Slurm if has_shard => Err(Failure::bad_input(
                "--executor slurm runs every shard; give --shards N, not --shard I/N",
            )),
            _ => Ok(()),
        }
    }

    pub fn is_slurm(&self) -> bool {
        self.executor == Kind::Slurm
    }

    pub fn submit(
        &self,
        campaign: &Path,
        threads: Option<usize>,
        folder: &Path,
        output: &Output,
    ) -> Result<Exit, Failure> {
        let mut slurm = Slurm::new(super::run::this_program()?, campaign.to_owned());
        slurm.threads = threads;
        slurm.shards = self.shards;
        slurm.resubmissions = self.resubmissions.unwrap_or(slurm.resubmissions);
        slurm.sbatch_options.clone_from(&self.sbatch_option);
        match slurm.run(folder, &*interrupt::flag()?, |note| tell("note", note))? {
            Some(merged) => conclude(merged, folder, output),
            None => Err(Failure {
                exit: Exit::Interrupted,
                message: "interrupted; the same command resumes".to_owned(),
            }),
        }
    }
}
