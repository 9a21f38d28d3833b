//! The parts of an ELF library that only Linux's loader reads.

use object::elf::{DT_NEEDED, DT_RPATH, DT_RUNPATH, SHT_DYNSYM, STB_GNU_UNIQUE, STB_WEAK, Sym64};
use object::read::elf::{Dyn, ElfFile64, SectionHeader};
use object::{Endianness, pod};

/// The libraries that `file` needs, if it looks for them in its own folder.
pub(super) fn local_imports<'a>(file: &ElfFile64<'a>) -> object::Result<Vec<&'a [u8]>> {
    let endian = file.endian();
    let sections = file.elf_section_table();
    let Some((entries, link)) = sections.dynamic(endian, file.data())? else {
        return Ok(Vec::new());
    };
    let strings = sections.strings(endian, file.data(), link)?;
    let mut needed = Vec::new();
    let mut searches_own_folder = false;
    for entry in entries {
        match entry.tag32(endian) {
            Some(DT_NEEDED) => needed.push(entry.string(endian, strings)?),
            Some(DT_RPATH | DT_RUNPATH) => {
                let folders = String::from_utf8_lossy(entry.string(endian, strings)?);
                searches_own_folder |= folders.split(':').any(is_own_folder);
            }
            _ => {}
        }
    }
    Ok(if searches_own_folder { needed } else { Vec::new() })
}

fn is_own_folder(folder: &str) -> bool {
    matches!(folder.trim_end_matches(['/', '.']), "$ORIGIN" | "${ORIGIN}") && !folder.contains("..")
}

/// Gives a copy of a C++ library its own static data. Any other kind of file is left as it is.
///
/// g++ marks inline variables, such as `static constexpr` members, as unique. The loader then binds
/// every later library to the first one's data. A weak symbol is what `-fno-gnu-unique` would give.
pub(super) fn weaken_unique_symbols(bytes: &mut [u8]) {
    for symbol in dynamic_symbols(bytes).unwrap_or_default() {
        if symbol.st_bind() == STB_GNU_UNIQUE {
            symbol.set_st_info(STB_WEAK, symbol.st_type());
        }
    }
}

fn dynamic_symbols(bytes: &mut [u8]) -> Option<&mut [Sym64<Endianness>]> {
    let file = ElfFile64::<Endianness>::parse(&*bytes).ok()?;
    let endian = file.endian();
    let table =
        file.elf_section_table().iter().find(|table| table.sh_type(endian) == SHT_DYNSYM)?;
    let (offset, size) = table.file_range(endian)?;
    let table = bytes.get_mut(usize::try_from(offset).ok()?..)?.get_mut(..size.try_into().ok()?)?;
    pod::slice_from_all_bytes_mut(table).ok()
}
