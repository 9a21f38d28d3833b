//! The forms that a library takes on macOS.

use object::macho::MH_BUNDLE;
use object::read::macho::{FatArch, MachHeader, MachOFatFile32, MachOFatFile64, MachOFile64};
use object::{Architecture, File, FileKind};

const PROCESSOR: Architecture =
    if cfg!(target_arch = "aarch64") { Architecture::Aarch64 } else { Architecture::X86_64 };

/// The part of a universal library that is for this processor. Any other file is its own part.
pub(super) fn native_part(bytes: &[u8]) -> object::Result<&[u8]> {
    match FileKind::parse(bytes)? {
        FileKind::MachOFat32 => choose(MachOFatFile32::parse(bytes)?.arches(), bytes),
        FileKind::MachOFat64 => choose(MachOFatFile64::parse(bytes)?.arches(), bytes),
        _ => Ok(bytes),
    }
}

/// With no part for this processor, the first stands in, and the system says what is wrong.
fn choose<'a>(parts: &[impl FatArch], bytes: &'a [u8]) -> object::Result<&'a [u8]> {
    parts.iter().try_for_each(|part| part.data(bytes).map(drop))?;
    let native = parts.iter().find(|part| part.architecture() == PROCESSOR);
    native.or(parts.first()).map_or(Ok(bytes), |part| part.data(bytes))
}

/// Whether `file` is a bundle, which is what CMake makes of a `MODULE` library.
pub(super) fn is_bundle(file: &File) -> bool {
    matches!(file, File::MachO64(file) if file.macho_header().filetype(file.endian()) == MH_BUNDLE)
}

/// The file names of the libraries that `file` needs, and may find in its own folder.
pub(super) fn local_imports<'a>(file: &MachOFile64<'a>) -> object::Result<Vec<&'a [u8]>> {
    let mut names = Vec::new();
    let mut commands = file.macho_load_commands()?;
    while let Some(command) = commands.next()? {
        if let Some(import) = command.dylib()? {
            let path = command.string(file.endian(), import.dylib.name)?;
            names.extend(path.strip_prefix(b"@loader_path/").or(path.strip_prefix(b"@rpath/")));
        }
    }
    Ok(names)
}
