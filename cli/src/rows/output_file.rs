//! Where `-o FILE` writes: a file that is replaced whole or not at all, and is never the input.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::path::{Path, PathBuf};

use same_file::Handle;

use crate::failure::Failure;

/// A command's output. A regular file changes only on [`Self::commit`]; standard output, a device and a
/// named pipe are written as the text comes.
pub struct OutputFile(Target);

enum Target {
    Stream(Box<dyn Write + Send>),
    /// The draft has no name, so that an interrupted command leaves nothing behind.
    Replacement {
        draft: File,
        path: PathBuf,
    },
}

impl OutputFile {
    /// Prepares to write to `path`, or to standard output if it is `None` or `-`. It refuses a file that is
    /// one of `inputs` or standard input, under any name.
    pub fn create(path: Option<&Path>, inputs: &[&Path]) -> Result<Self, Failure> {
        let Some(path) = path.filter(|path| *path != Path::new("-")) else {
            if Handle::stdout().is_ok_and(|output| is_input(&output, inputs)) {
                return Err(Failure::new("standard output is the input file; write to another file"));
            }
            return Ok(Self::stream(io::stdout()));
        };
        Self::open(path, inputs).map_err(|error| unwritable(path, &error))
    }

    /// Writes `contents` as the whole output.
    pub fn write_whole(mut self, contents: impl AsRef<[u8]>) -> Result<(), Failure> {
        self.write_all(contents.as_ref())?;
        self.commit()
    }

    /// Ends the output, and puts a file in its place.
    pub fn commit(self) -> Result<(), Failure> {
        match self.0 {
            Target::Stream(mut stream) => Ok(stream.flush()?),
            Target::Replacement { draft, path } => {
                replace(&path, draft).map_err(|error| unwritable(&path, &error))
            }
        }
    }

    fn stream(stream: impl Write + Send + 'static) -> Self {
        Self(Target::Stream(Box::new(stream)))
    }

    /// The file that [`Self::commit`] would replace.
    pub fn replaces(&self) -> Option<&Path> {
        match &self.0 {
            Target::Stream(_) => None,
            Target::Replacement { path, .. } => Some(path),
        }
    }

    fn open(path: &Path, inputs: &[&Path]) -> io::Result<Self> {
        match fs::metadata(path) {
            Ok(metadata) if metadata.is_file() => {
                // Opening it for writing, which changes nothing, refuses a file that is protected.
                let handle = Handle::from_file(File::options().append(true).open(path)?)?;
                if is_input(&handle, inputs) {
                    return Err(io::Error::other("it is the input"));
                }
                // `/dev/stdout` may lead to a file that the shell has opened, perhaps to append to it.
                if Handle::stdout().is_ok_and(|stdout| stdout == handle) {
                    return Ok(Self::stream(io::stdout()));
                }
                if Handle::stderr().is_ok_and(|stderr| stderr == handle) {
                    return Ok(Self::stream(io::stderr()));
                }
            }
            Ok(_) => return Ok(Self::stream(File::options().write(true).open(path)?)),
            Err(error) if error.kind() == io::ErrorKind::NotFound => {}
            Err(error) => return Err(error),
        }
        // A link stays a link. A cycle of links has been refused above.
        let mut path = path.to_owned();
        while let Ok(target) = fs::read_link(&path) {
            path = folder(&path).join(target);
        }
        Ok(Self(Target::Replacement { draft: tempfile::tempfile_in(folder(&path))?, path }))
    }
}

impl Write for OutputFile {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        match &mut self.0 {
            Target::Stream(stream) => stream.write(bytes),
            Target::Replacement { draft, path } => draft.write(bytes).map_err(|error| {
                io::Error::new(error.kind(), format!("cannot write {}: {error}", path.display()))
            }),
        }
    }

    fn flush(&mut self) -> io::Result<()> {
        if let Target::Stream(stream) = &mut self.0 { stream.flush() } else { Ok(()) }
    }
}

fn is_input(output: &Handle, inputs: &[&Path]) -> bool {
    // Only regular files are opened: opening a named pipe would wait for its writer.
    let inputs = inputs.iter().filter(|path| path.is_file()).map(Handle::from_path);
    output.as_file().metadata().is_ok_and(|metadata| metadata.is_file())
        && inputs.chain([Handle::stdin()]).flatten().any(|input| input == *output)
}

fn replace(path: &Path, mut draft: File) -> io::Result<()> {
    // Unlike a temporary file, a file made by `create_new` has the permissions that the user expects.
    let mut copy =
        tempfile::Builder::new().prefix(".boaga").make_in(folder(path), |path| File::create_new(path))?;
    if let Ok(old) = fs::metadata(path) {
        copy.as_file().set_permissions(old.permissions())?;
    }
    draft.rewind()?;
    io::copy(&mut draft, copy.as_file_mut())?;
    copy.persist(path)?;
    Ok(())
}

fn folder(path: &Path) -> &Path {
    path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."))
}

fn unwritable(path: &Path, error: &io::Error) -> Failure {
    Failure::new(format_args!("cannot write {}: {error}", path.display()))
}
