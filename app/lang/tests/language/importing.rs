//! Files as other programs write them.

use std::path::Path;

use gflab_lang::{Export, Format, Output, Session};
use gflab_workspace::{Disk, OutsideFiles};
use serde_json::{Value as Json, json};

use crate::{assert_has, last};

/// The last output of `statements`, in which `FILE` is a file that holds `bytes`.
fn run(statements: &str, bytes: impl AsRef<[u8]>) -> Result<Output, String> {
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("table"), bytes).unwrap();
    let files = Disk::beside(&folder.path().join("work.toml"), OutsideFiles::NeverQuote);
    let outcome =
        Session::default().with_files(files).run(&statements.replace("FILE", "\"table\""));
    Ok(outcome.into_result().map_err(|error| error.to_string())?.pop().unwrap())
}

#[track_caller]
fn value(statements: &str, text: &str) -> Json {
    let output = run(statements, text).unwrap_or_else(|error| panic!("{error}\n{text}"));
    output.value.json(&output.style)
}

fn notes(statements: &str, text: &str) -> String {
    run(statements, text).unwrap().render(Format::Text)
}

#[test]
fn every_program_writes_the_same_matrix() {
    let texts = [
        "1,0,1,1\n0,1,1,0\n",
        "1; 0; 1; 1;\r\n0; 1; 1; 0;",
        "1\t0\t1\t1\n\n0\t1\t1\t0",
        "# H\n 1  0 1 1\n 0  1 1 0",
        "1011\n0110",
        "2 4\n1 0 1 1\n0 1 1 0",
        "\u{feff}sep=,\n\"1\",\"0\",\"1\",\"1\"\n0,1,1,0\n,,,\n",
        "Check matrix, for sheet 2\n\n1,0,1,1\n0,1,1,0\nMade with a spreadsheet",
        ",,,,\n,1,0,1,1\n,0,1,1,0",
        "check,c0,c1,c2,c3\nfirst,1,0,1,1\nsecond,0,1,1,0",
        "Quarterly report,,,\n,,,\nc0,c1,c2,c3\n1,0,1,1\n0,1,1,0",
        "TRUE,FALSE,TRUE,TRUE\nFALSE,TRUE,TRUE,FALSE",
        // NumPy, galois and pandas.
        "1.0 0.0 1.0 1.0\n0.0e+00 1.0e+00 1.0e+00 0.0e+00",
        "1.000 0.000 1.000 1.000\n0.000 1.000 1.000 0.000",
        "[[1. 0.\n  1. 1.]\n [0. 1.\n  1. 0.]]",
        "array([[1, 0, 1, 1],\n       [0, 1, 1, 0]], dtype=uint8)",
        "GF([[1, 0, 1, 1],\n    [0, 1, 1, 0]], order=2)",
        "[[np.int64(1), 0, 1, 1], [0, 1, 1, 0]]",
        "((1, 0, 1, 1), (0, 1, 1, 0))",
        ",0,1,2,3\n0,1,0,1,1\n1,0,1,1,0",
        "0,1,2,3\n1,0,1,1\n0,1,1,0",
        "   0  1  2  3\n0  1  0  1  1\n1  0  1  1  0\n\n[2 rows x 4 columns]",
        "   0  1  \\\n0  1  0\n1  0  1\n\n   2  3\n0  1  1\n1  1  0",
        // MATLAB, Julia and R.
        "H =\n\n  Columns 1 through 3\n\n  1  0  1\n  0  1  1\n\n  Column 4\n\n  1\n  0\n",
        "H = [1 0 1 1; ... % first\n 0 1 1 0];",
        "H = [1, 0, 1, 1\n     0, 1, 1, 0]",
        "2×4 Matrix{Int64}:\n 1  0  1  1\n 0  1  1  0",
        "     [,1] [,2] [,3]\n[1,]    1    0    1\n[2,]    0    1    1\n     [,4]\n[1,]    1\n[2,]    0",
        "\"\",\"V1\",\"V2\",\"V3\",\"V4\"\n\"1\",1,0,1,1\n\"2\",0,1,1,0",
        "\"V1\" \"V2\" \"V3\" \"V4\"\n\"1\" 1 0 1 1\n\"2\" 0 1 1 0",
        // Sage, GAP, Magma and Mathematica.
        "[1 0|1 1]\n[---+---]\n[0 1|1 0]",
        "matrix(GF(2), 2, 4, [1,0,1,1, 0,1,1,0])",
        " 1 . 1 1\n . 1 1 .",
        "[ [ Z(2)^0, 0*Z(2), Z(2)^0, Z(2)^0 ], \n  [ 0*Z(2), Z(2)^0, Z(2)^0, 0*Z(2) ] ]",
        "[4, 2, 2] Linear Code over GF(2)\nGenerator matrix:\n[1 0 1 1]\n[0 1 1 0]",
        "Out[3]= {{1, 0, 1, 1}, {0, 1, 1, 0}}",
        "int H[2][4] = {{1,0,1,1},\n {0,1,1,0}};",
        // LaTeX and Markdown.
        "$H = \\left[\\begin{array}{cc|cc}\n1 & 0 & 1 & 1 \\\\ \\hline\n0 & 1 & 1 & 0 \\\\\n\\end{array}\\right]$",
        "| c0 | c1 | c2 | c3 |\n|---|---|---|---|\n| 1 | 0 | 1 | 1 |\n| 0 | 1 | 1 | 0 |",
        // The sparse formats.
        "4 2\n2 3\n1 1 2 1\n3 2\n1 0\n2 0\n1 2\n1 0\n1 3 4\n2 3 0",
        "%%MatrixMarket matrix coordinate pattern general\n% H\n2 4 5\n1 1\n1 3\n1 4\n2 2\n2 3",
        "%%MatrixMarket matrix array real general\n2 4\n1.0\n0\n0\n1\n1\n1\n1\n0",
    ];
    for text in texts {
        assert_eq!(
            value("GF(2); import(FILE)", text),
            json!([[1, 0, 1, 1], [0, 1, 1, 0]]),
            "{text}"
        );
        assert_eq!(value("linear(G=import(FILE)).n", text), 4, "{text}");
        let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        assert!(run("import(FILE)", utf16).is_ok(), "{text}");
    }
}

#[test]
fn a_row_or_a_column_is_a_word_that_is_read_where_it_is_used() {
    let texts = [
        "10 11 200",
        "10\n11\n200\n",
        "010 011 200",
        "0xa,0xb,0xc8",
        "0a 0b c8",
        "0a0bc8",
        "[1] 10 11\n[3] 200",
        "[ 10  11\n 200]",
        "unsigned char m[] = {\n  0x0a, 0x0b,\n  0xc8\n};\nunsigned int m_len = 3;",
        "00000000: 0a0b c8                                  ...",
    ];
    for text in texts {
        assert_eq!(
            value("message_of(rs(255, 3), encode(rs(255, 3), import(FILE)))", text),
            json!([10, 11, 200]),
            "{text}"
        );
    }
}

#[test]
fn entries_are_read_in_their_field() {
    assert_eq!(value("GF(3); import(FILE)", "1110\n1201"), json!([[1, 1, 1, 0], [1, 2, 0, 1]]));
    assert_eq!(value("GF(13); import(FILE)", "[[ 1 10]\n [ 2  3]]"), json!([[1, 10], [2, 3]]));
    assert_eq!(
        value("GF(4); import(FILE)", "[    1 a + 1]\n[    a     0]"),
        json!([[1, 3], [2, 0]])
    );
    assert_eq!(value("GF(16); import(FILE)", "[ [ Z(2^4)^4, Z(2^2) ] ]"), json!([3, 6]));
    assert_has(&notes("GF(2); import(FILE)", "1,0\n5,1"), &["5 is not a symbol"]);
}

#[test]
fn a_counting_row_is_a_heading_only_if_it_cannot_be_entries() {
    let text = "0,1,2\n0,1,1\n1,0,1";
    assert_eq!(value("GF(7); len(import(FILE))", text), 3);
    assert_has(&notes("GF(7); import(FILE)", text), &["header=true"]);
    assert_eq!(value("GF(7); len(import(FILE, header=true))", text), 2);
    assert_has(&notes("GF(2); import(FILE)", text), &["header=false"]);
    assert_eq!(
        value("GF(2); import(FILE, header=false, index=true)", text),
        json!([[1, 0], [1, 1], [0, 1]])
    );
}

#[test]
fn whatever_is_exported_is_imported() {
    let values = [
        "[a^3 0; 1 a^7]",
        "[a, 0, a^9]",
        "1 + a*x^2",
        "bytes(\"10 20 0A\")",
        "bytes(\"10 20\")",
        "identity(50)",
    ];
    for notation in ["power", "polynomial", "vector", "decimal", "hex"] {
        for (field, expr) in ["GF(16)", "GF(GF(4), degree=2)", "GF(929)"]
            .into_iter()
            .flat_map(|field| values.map(|expr| (field, expr)))
        {
            let start = format!("{field}; set notation = {notation}; M = {expr}");
            let output = last(&format!("{start}; M"));
            for ending in Format::ALL.map(Format::ending) {
                let export =
                    Export::new(output.value.clone(), format!("m.{ending}"), &output.style);
                let text = export.contents().unwrap();
                assert_eq!(
                    value(&format!("{start}; import(FILE) == M"), &text),
                    true,
                    "{start}\n{text}"
                );
            }
        }
    }
}

#[test]
fn what_is_wrong_is_named_with_its_line() {
    let cases = [
        ("1,0\n1", "2 on line 1, but 1 on line 2"),
        ("1,0;0,1", "both commas (line 1) and semicolons"),
        ("1,,1", "line 1, entry 2: it is empty"),
        ("1 0\n\n1 9", "line 3, entry 2"),
        ("1,O,1\n1,0,1", "line 1, entry 2: O is not defined"),
        ("1,import(f)", "cannot use import"),
        ("#DIV/0!,0\n1,0", "line 1 holds the spreadsheet error #DIV/0!"),
        ("1.000,0", "decimal fraction"),
        ("# nothing", "no entries"),
        ("[[1 0 ... 1]\n [0 1 ... 1]]", "only in part"),
        ("G =\n1 0\nH =\n0 1", "another matrix starts at line 3"),
        ("G = [1 0]\nH = [0 1]", "another matrix starts at line 2"),
        ("matrix(c(1,0,0,1), nrow=2)", "column by column"),
        ("3 2\n1 2\n1 1 1\n2 1\n1\n1\n2\n1 3\n3 0", "disagree about row 1, column 3"),
        ("%%MatrixMarket matrix coordinate integer general\n2 2 2\n1 3 1", "line 3"),
        ("PK\u{3}\u{4}\0\0xl/", "save the sheet as CSV"),
    ];
    for (text, cause) in cases {
        assert_has(&run("import(FILE, over=GF(4))", text).unwrap_err(), &[cause]);
    }
}

#[test]
fn a_shared_workspace_never_quotes_a_file_outside_its_folder() {
    let folder = tempfile::tempdir().unwrap();
    let secret = folder.path().join("secret");
    std::fs::write(&secret, "1 hunter2 1").unwrap();
    std::fs::create_dir(folder.path().join("shared")).unwrap();
    let message = |files: &Disk, source: &str| {
        Session::default()
            .with_files(files.clone())
            .run(source)
            .error
            .map(|error| error.to_string())
    };
    let beside =
        |outside| Disk::beside(&folder.path().join(Path::new("shared/work.toml")), outside);
    for source in ["import(\"../secret\")", "text(bytes(file=\"../secret\"))"] {
        let refusal = message(&beside(OutsideFiles::NeverQuote), source).unwrap();
        assert!(refusal.contains("outside") && !refusal.contains("hunter"), "{refusal}");
    }

    let asking = beside(OutsideFiles::Ask);
    assert_has(&message(&asking, "bytes(file=\"../secret\")").unwrap(), &["not been allowed"]);
    assert_eq!(asking.take_requests(), [gflab_workspace::real_path(&secret)]);
    asking.allow(&secret);
    assert_eq!(message(&asking, "bytes(file=\"../secret\")"), None);
}
