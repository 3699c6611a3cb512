//! The input as blocks of numbered lines.
//!
//! A thread of its own does the reading, so that waiting for input can be given up.

use std::collections::VecDeque;
use std::io;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread;
use std::time::{Duration, Instant};

use encoding_rs::Encoding;

use super::decode::{Chunk, LONGEST_LINE, Lines};
use super::fields::{self, Quotes};
use super::input::{Input, unreadable};
use crate::failure::Failure;

/// After so long a silence, the writer of a pipe is taken to be waiting for an answer.
const PATIENCE: Duration = Duration::from_millis(250);
/// So long are the rows after the first waited for, to judge the file by them too.
const GLANCE: Duration = Duration::from_millis(25);

/// Whole lines, each ending in `\n`. A line break within a quoted field is `\r`.
#[derive(Default)]
pub struct Block {
    pub text: String,
    pub first_line: u64,
    /// The number of its first row among the rows, for a filter that counts them.
    pub first_row: u64,
    /// The share of the input that has been read, if its length is known.
    pub progress: Option<f64>,
    /// Whether the encoding here or further up was guessed.
    pub guessed: bool,
}

impl Block {
    /// Each line with its number.
    pub fn lines(&self) -> impl Iterator<Item = (u64, &str)> {
        let has_breaks = memchr::memchr(b'\r', self.text.as_bytes()).is_some();
        let (mut start, mut next) = (0, self.first_line);
        memchr::memchr_iter(b'\n', self.text.as_bytes()).map(move |end| {
            let (number, line) = (next, &self.text[start..end]);
            start = end + 1;
            next += 1 + if has_breaks { count(b'\r', line) } else { 0 };
            (number, line)
        })
    }
}

fn count(byte: u8, text: &str) -> u64 {
    memchr::memchr_iter(byte, text.as_bytes()).count() as u64
}

/// A chunk, or `None` at the end.
type Message = io::Result<Option<Chunk>>;

/// Ends a [`Source`] from another thread.
pub struct Interrupter(SyncSender<Message>);

impl Interrupter {
    pub fn interrupt(&self) {
        // If the channel is full, nobody is waiting on it.
        let _ = self.0.try_send(Ok(None));
    }
}

pub struct Source {
    name: String,
    length: Option<u64>,
    sender: SyncSender<Message>,
    receiver: Receiver<Message>,
    returned: VecDeque<Block>,
    chunk: Chunk,
    /// Where the lines not yet taken start in `chunk`.
    start: usize,
    /// Up to here `chunk` has been searched for quoted line breaks.
    ready: usize,
    next_line: u64,
    ended: bool,
    error: Option<io::Error>,
}

impl Source {
    pub fn new(input: Input, encoding: Option<&'static Encoding>) -> Result<Self, Failure> {
        let (sender, receiver) = mpsc::sync_channel(2);
        let (mut lines, chunks) = (Lines::new(input.bytes, encoding), sender.clone());
        thread::Builder::new().spawn(move || {
            loop {
                let message = lines.next_chunk();
                let is_last = !matches!(message, Ok(Some(_)));
                if chunks.send(message).is_err() || is_last {
                    break;
                }
            }
        })?;
        Ok(Self {
            name: input.name,
            length: input.length,
            sender,
            receiver,
            returned: VecDeque::new(),
            chunk: Chunk::default(),
            start: 0,
            ready: 0,
            next_line: 1,
            ended: false,
            error: None,
        })
    }

    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.sender.clone())
    }

    /// The lines at hand, up to the one that reaches `size` bytes. It waits only if there is none.
    pub fn take(&mut self, size: usize) -> Result<Option<Block>, Failure> {
        if let Some(block) = self.returned.pop_front() {
            return Ok(Some(block));
        }
        if self.start == self.chunk.text.len() && !self.receive(None) {
            return self.error.take().map_or(Ok(None), |error| Err(unreadable(&self.name, &error)));
        }
        self.join_quoted_lines();
        let rest = &self.chunk.text[self.start..self.ready];
        let last = size.clamp(1, rest.len()) - 1;
        let end = memchr::memchr(b'\n', &rest.as_bytes()[last..]).map_or(rest.len(), |end| last + end + 1);
        let block = Block {
            text: rest[..end].to_owned(),
            first_line: self.next_line,
            first_row: 0,
            progress: self.length.map(|length| {
                let waiting = (self.chunk.text.len() - self.start - end) as u64;
                self.chunk.position.saturating_sub(waiting) as f64 / length.max(1) as f64
            }),
            guessed: self.chunk.guessed,
        };
        self.start += end;
        self.next_line += count(b'\n', &block.text) + count(b'\r', &block.text);
        Ok(Some(block))
    }

    /// Takes in more lines, until there are enough to judge the file by or the input pauses.
    pub fn look_ahead(&mut self) {
        let deadline = Instant::now() + GLANCE;
        while self.at_hand().len() < LONGEST_LINE
            && self.receive(Some(deadline.saturating_duration_since(Instant::now())))
        {}
    }

    /// The lines that have come and are not yet taken.
    pub fn at_hand(&self) -> &str {
        &self.chunk.text[self.start..]
    }

    /// The number of the first line at hand.
    pub fn next_line(&self) -> u64 {
        self.next_line
    }

    /// Whether the input so far had a byte-order mark, or is not UTF-8.
    pub fn is_recoded(&self) -> bool {
        self.chunk.is_recoded
    }

    /// Makes `blocks` the next to be taken.
    pub fn put_back(&mut self, blocks: VecDeque<Block>) {
        self.returned = blocks;
    }

    /// Whether the input has ended, or has no more lines for now.
    pub fn is_idle(&mut self) -> bool {
        self.start == self.chunk.text.len() && !self.receive(Some(PATIENCE))
    }

    /// Appends the next chunk to the lines not yet taken, if one comes. Only a pipe can exhaust `patience`.
    fn receive(&mut self, patience: Option<Duration>) -> bool {
        let message = match (self.length, patience) {
            _ if self.ended => None,
            (None, Some(patience)) => self.receiver.recv_timeout(patience).ok(),
            _ => self.receiver.recv().ok(),
        };
        match message {
            Some(Ok(Some(mut chunk))) => {
                chunk.text.insert_str(0, &self.chunk.text[self.start..]);
                chunk.guessed |= self.chunk.guessed;
                chunk.is_recoded |= self.chunk.is_recoded;
                (self.chunk, self.ready, self.start) = (chunk, self.ready - self.start, 0);
                return true;
            }
            Some(end) => (self.ended, self.error) = (true, end.err()),
            None => {}
        }
        false
    }

    /// Makes at least one line ready, with `\r` for each line break in a quoted field. A quote that is never
    /// closed stays within its line, and costs that row alone.
    fn join_quoted_lines(&mut self) {
        if self.ready > self.start {
            return;
        }
        let mut may_wait = true;
        while self.ready < self.chunk.text.len() {
            let rest = &self.chunk.text[self.ready..];
            let Some(quote) = memchr::memchr(b'"', rest.as_bytes()) else {
                self.ready = self.chunk.text.len();
                return;
            };
            let plain = memchr::memrchr(b'\n', &rest.as_bytes()[..quote]).map_or(0, |end| end + 1);
            let rest = &rest[plain..];
            let first_line = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |end| end + 1);
            self.ready += plain;
            match fields::record_length(rest, LONGEST_LINE) {
                Quotes::Closed(length) if length > first_line => {
                    let joined = rest[..length - 1].replace('\n', "\r");
                    self.chunk.text.replace_range(self.ready..self.ready + joined.len(), &joined);
                    self.ready += length;
                }
                Quotes::Open if self.ready > self.start => return,
                Quotes::Open if may_wait => may_wait = self.receive(Some(PATIENCE)),
                _ => self.ready += first_line,
            }
        }
    }
}
