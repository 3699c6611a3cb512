//! Where a batch's rows come from and its answers go: a list of results, or columns of numbers.

use crate::{BadRow, Error};

/// Rows are turned into columns a block at a time: a vector load stalls on stores just made.
pub const BLOCK: usize = 128;

/// Rows of `I` numbers, and the places of their answers, which have the type `A`.
pub trait Table<A, const I: usize> {
    /// Copies the next block of rows, and counts them. Only the last block is not full.
    fn read(&mut self, inputs: &mut [[f64; BLOCK]; I]) -> usize;

    /// Takes the answers of the next rows.
    fn append(&mut self, answers: impl ExactSizeIterator<Item = A>);

    /// Overwrites an answer that has been appended.
    fn replace(&mut self, row: usize, result: Result<A, Error>);
}

/// The table of a `_batch` call.
pub struct List<'a, Rows, T, Convert> {
    rows: Rows,
    results: &'a mut Vec<Result<T, Error>>,
    total: usize,
    convert: Convert,
}

impl<'a, Rows, T, Convert> List<'a, Rows, T, Convert> {
    /// Empties `results`. `lengths` are those of the slices that `rows` zips.
    pub fn new(
        rows: Rows,
        lengths: &[usize],
        results: &'a mut Vec<Result<T, Error>>,
        convert: Convert,
    ) -> Self {
        let total = lengths.iter().copied().max().unwrap_or(0);
        results.clear();
        results.reserve(total);
        Self { rows, results, total, convert }
    }

    pub fn finish(self) {
        self.results.resize_with(self.total, || Err(Error::Unpaired));
    }
}

impl<A, T, Rows, Convert, const I: usize> Table<A, I> for List<'_, Rows, T, Convert>
where
    Rows: Iterator<Item = [f64; I]>,
    Convert: Fn(A) -> T,
{
    #[inline]
    fn read(&mut self, inputs: &mut [[f64; BLOCK]; I]) -> usize {
        let mut count = 0;
        for (at, row) in (0..BLOCK).zip(&mut self.rows) {
            (0..I).for_each(|i| inputs[i][at] = row[i]);
            count = at + 1;
        }
        count
    }

    #[inline]
    fn append(&mut self, answers: impl ExactSizeIterator<Item = A>) {
        self.results.extend(answers.map(|answer| Ok((self.convert)(answer))));
    }

    fn replace(&mut self, row: usize, result: Result<A, Error>) {
        self.results[row] = result.map(&self.convert);
    }
}

/// The table of a `_columns` call.
pub struct Columns<'a, 'b, Numbers, const I: usize, const N: usize> {
    inputs: [&'a [f64]; I],
    outputs: [&'b mut [f64]; N],
    /// Turns an answer into its row of `outputs`.
    numbers: Numbers,
    /// The rows that every column has, and those that any has.
    paired: usize,
    total: usize,
    written: usize,
    first_bad: Option<BadRow>,
}

impl<'a, 'b, Numbers, const I: usize, const N: usize> Columns<'a, 'b, Numbers, I, N> {
    /// An input of one value stands for that value in every row.
    pub fn new(inputs: [&'a [f64]; I], outputs: [&'b mut [f64]; N], numbers: Numbers) -> Self {
        let lengths = inputs.iter().map(|column| column.len()).filter(|&length| length != 1);
        let lengths = lengths.chain(outputs.iter().map(|column| column.len()));
        let (paired, total) = (lengths.clone().min().unwrap_or(0), lengths.max().unwrap_or(0));
        Self { inputs, outputs, numbers, paired, total, written: 0, first_bad: None }
    }

    /// For rows that are the spans between `offsets`. Returns the offsets of those that the outputs have too.
    pub fn pair_with_offsets<'c>(&mut self, offsets: &'c [usize]) -> &'c [usize] {
        let rows = offsets.len().saturating_sub(1);
        (self.paired, self.total) = (self.paired.min(rows), self.total.max(rows));
        &offsets[..offsets.len().min(self.paired + 1)]
    }

    /// Takes the result of the next row.
    pub fn push<A>(&mut self, result: Result<A, Error>)
    where
        Numbers: Fn(A) -> [f64; N],
    {
        self.replace(self.written, result);
        self.written += 1;
    }

    pub fn finish(self) -> Result<(), BadRow> {
        for column in self.outputs {
            column[self.paired..].fill(f64::NAN);
        }
        let unpaired =
            (self.paired < self.total).then_some(BadRow { row: self.paired, error: Error::Unpaired });
        self.first_bad.or(unpaired).map_or(Ok(()), Err)
    }
}

impl<A, Numbers, const I: usize, const N: usize> Table<A, I> for Columns<'_, '_, Numbers, I, N>
where
    Numbers: Fn(A) -> [f64; N],
{
    fn read(&mut self, inputs: &mut [[f64; BLOCK]; I]) -> usize {
        let count = BLOCK.min(self.paired - self.written);
        for (block, column) in inputs.iter_mut().zip(self.inputs) {
            match column {
                &[value] => block[..count].fill(value),
                _ => block[..count].copy_from_slice(&column[self.written..][..count]),
            }
        }
        count
    }

    #[inline]
    fn append(&mut self, answers: impl ExactSizeIterator<Item = A>) {
        let rows = self.written..self.written + answers.len();
        let mut parts = self.outputs.each_mut().map(|column| &mut column[rows.clone()]);
        for (at, answer) in answers.enumerate() {
            parts.iter_mut().zip((self.numbers)(answer)).for_each(|(part, value)| part[at] = value);
        }
        self.written = rows.end;
    }

    fn replace(&mut self, row: usize, result: Result<A, Error>) {
        // Errors come in the order of their rows.
        let values = result.map(&self.numbers).unwrap_or_else(|error| {
            self.first_bad.get_or_insert(BadRow { row, error });
            [f64::NAN; N]
        });
        self.outputs.iter_mut().zip(values).for_each(|(column, value)| column[row] = value);
    }
}
