//! Files that only their owner may read.

use crate::crypto::random;
use secrecy::{ExposeSecret, SecretString};
use std::{
    fs::{self, DirBuilder, File, OpenOptions},
    io::{self, ErrorKind, Write},
    os::unix::fs::{DirBuilderExt, OpenOptionsExt},
    path::Path,
};

/// Makes the file and its folder when missing, and leaves an existing file unopened:
/// closing it would drop the locks that SQLite holds on it in this process.
pub fn ensure_private_file(path: &Path) -> io::Result<()> {
    match create_private(path) {
        Err(error) if error.kind() == ErrorKind::AlreadyExists && path.is_file() => Ok(()),
        other => other.map(drop),
    }
}

/// A file without a name, which is gone when it is closed or the process ends.
pub fn scratch_file(folder: &Path) -> io::Result<File> {
    let path = folder.join(format!("scratch-{}", random::id()));
    let file = OpenOptions::new().read(true).write(true).create_new(true).mode(0o600).open(&path)?;
    fs::remove_file(path).map(|()| file)
}

/// A folder that is removed with all in it when this is dropped. It need not exist.
pub struct ScratchFolder(pub std::path::PathBuf);

impl Drop for ScratchFolder {
    fn drop(&mut self) {
        drop(fs::remove_dir_all(&self.0));
    }
}

/// Replaces what is at `to`, and returns once the copy is on the disk.
pub fn copy_private(from: &Path, to: &Path) -> io::Result<()> {
    ensure_private_file(to)?;
    let mut copy = OpenOptions::new().write(true).truncate(true).open(to)?;
    io::copy(&mut File::open(from)?, &mut copy)?;
    copy.sync_all()
}

fn create_private(path: &Path) -> io::Result<File> {
    if let Some(folder) = path.parent() {
        DirBuilder::new().recursive(true).mode(0o700).create(folder)?;
    }
    OpenOptions::new().write(true).create_new(true).mode(0o600).open(path)
}

/// Reads the secret at `path`, generating it at the first start.
pub fn secret(path: &Path) -> io::Result<SecretString> {
    if !path.try_exists()? {
        // Linking a finished draft means that two first starts agree on one whole secret.
        let draft = path.with_extension(random::id());
        let mut file = create_private(&draft)?;
        file.write_all(random::token().expose_secret().as_bytes())?;
        file.sync_all()?;
        let linked = fs::hard_link(&draft, path);
        // Some shared folders of virtual machines have no hard links.
        if linked.is_err_and(|error| error.kind() != ErrorKind::AlreadyExists) {
            fs::rename(&draft, path)?;
        } else {
            fs::remove_file(&draft)?;
        }
    }
    match fs::read_to_string(path)?.trim() {
        "" => Err(io::Error::other("the file is empty")),
        secret => Ok(secret.into()),
    }
}
