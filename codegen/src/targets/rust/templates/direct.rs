use std::io::{self, BufRead, BufReader, BufWriter, IsTerminal, Read, Write};
use std::process::ExitCode;

/// The most rows in one batch, and the most bytes in one row.
const BATCH: usize = 1024;
const LINE: usize = 4096;

/// A line's number, and its ray and length.
type Row = (u64, Result<(Start, f64), String>);

fn main() -> ExitCode {
    if io::stderr().is_terminal() {
        eprintln!("instruction set: {}", instruction_set());
    }
    match filter() {
        Ok(true) => ExitCode::SUCCESS,
        Ok(false) => ExitCode::from(1),
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}

/// Whether every row had an answer.
fn filter() -> io::Result<bool> {
    let source: Box<dyn Read> = match std::env::args_os().nth(1) {
        Some(path) => Box::new(std::fs::File::open(path)?),
        None => Box::new(io::stdin().lock()),
    };
    let (mut input, mut output) = (BufReader::with_capacity(1 << 16, source), BufWriter::new(io::stdout().lock()));
    let (kernel, mut rows, mut all_good) = (Kernel::default(), Vec::new(), true);
    let mut line = Vec::new();
    for number in 1.. {
        line.clear();
        let has_ended = input.by_ref().take(LINE as u64).read_until(b'\n', &mut line)? == 0;
        if line.len() == LINE && !line.ends_with(b"\n") {
            input.skip_until(b'\n')?;
            rows.push((number, Err(format!("the line is longer than {LINE} bytes"))));
        } else {
            rows.extend(parse(&String::from_utf8_lossy(&line)).map(|row| (number, row)));
        }
        // An empty buffer means that the next row may be long in coming.
        if input.buffer().is_empty() || rows.len() == BATCH {
            all_good &= answer(&kernel, &rows, &mut output)?;
            rows.clear();
        }
        if has_ended {
            break;
        }
    }
    Ok(all_good)
}

/// `None` for an empty line or a comment.
fn parse(line: &str) -> Option<Result<(Start, f64), String>> {
    let text = line.trim_start_matches('\u{feff}').split('#').next()?;
    let number = |field: &str| field.parse().map_err(|_| format!("`{field}` is not a number"));
    let numbers: Result<Vec<f64>, String> = text.split_whitespace().map(number).collect();
    match numbers {
        Ok(numbers) if numbers.is_empty() => None,
        Ok(numbers) if numbers.len() == WIDTH + 1 => {
            Some(Ok((from_numbers(&numbers), numbers[WIDTH])))
        }
        Ok(numbers) => Some(Err(format!("expected {} numbers, not {}", WIDTH + 1, numbers.len()))),
        Err(cause) => Some(Err(cause)),
    }
}

fn answer(kernel: &Kernel, rows: &[Row], output: &mut impl Write) -> io::Result<bool> {
    let (starts, lengths): (Vec<Start>, Vec<f64>) = rows.iter().map(|row| row.1.clone().unwrap_or_default()).unzip();
    let (mut ends, mut all_good) = (Vec::new(), true);
    kernel.direct_batch(&starts, &lengths, &mut ends);
    for ((number, row), end) in rows.iter().zip(ends) {
        match row.clone().and(end.map_err(|error| error.to_string())) {
            Ok(end) => writeln!(output, "{}", to_numbers(end).iter().map(|x| format!("{x:?}")).collect::<Vec<_>>().join(" "))?,
            Err(cause) => {
                writeln!(output, "ERROR: line {number}: {cause}")?;
                all_good = false;
            }
        }
    }
    output.flush().map(|()| all_good)
}
