//! A peer that runs in Python and times itself; `serve.py` is the other end.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};

pub struct Python {
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Python {
    /// Starts `benches/peers/SCRIPT JOB` on the numbers `inputs`.
    pub fn start(script: &str, job: &str, inputs: &[f64]) -> Self {
        let python = std::env::var_os("BOAGA_PYTHON").expect("run this through scripts/bench");
        let mut command = Command::new(python);
        command.arg("-B").arg(format!("{}/peers/{script}", env!("CARGO_MANIFEST_DIR"))).arg(job);
        let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().expect("Python starts");
        let replies = BufReader::new(child.stdout.take().unwrap());
        let mut peer = Self { child, replies };
        peer.ask(&inputs.iter().map(|x| format!("{x:?} ")).collect::<String>());
        peer
    }

    /// The seconds that one run of the job takes.
    pub fn seconds(&mut self) -> f64 {
        self.ask("time")[0]
    }

    /// The results of the last run.
    pub fn results(&mut self) -> Vec<f64> {
        self.ask("results")
    }

    fn ask(&mut self, request: &str) -> Vec<f64> {
        writeln!(self.child.stdin.as_ref().unwrap(), "{request}").expect("the peer is running");
        let mut reply = String::new();
        assert!(self.replies.read_line(&mut reply).unwrap() > 0, "the peer has stopped");
        reply.split_whitespace().map(|number| number.parse().unwrap()).collect()
    }
}

impl Drop for Python {
    fn drop(&mut self) {
        drop(self.child.stdin.take());
        let _ = self.child.wait();
    }
}
