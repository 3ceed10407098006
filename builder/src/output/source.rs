//! Writes sets and maps as Rust expressions, for a build script's output.

use crate::input::entries::Value;
use crate::output::text_pool::TextPool;
use std::fmt::Write;

/// An expression of the type `Set<_>`. `library` is the path of the `phf_filter` crate.
pub(crate) fn set(library: &str, image: &[u8]) -> String {
    let (len, bytes) = (image.len(), image.escape_ascii());
    format!(
        "const {{\n    \
             static IMAGE: {library}::__private::Aligned<{len}> = {library}::__private::Aligned(*b\"{bytes}\");\n    \
             {library}::__private::shaped_set::<_, {{ {library}::__private::shape_of(&IMAGE.0) }}>({library}::__private::KeyType::INFERRED, &IMAGE.0)\n\
         }}"
    )
}

/// An expression of the type `Map<_, _>`.
pub(crate) fn map(library: &str, image: &[u8], values: &[Value], expressions: &[String]) -> String {
    let (keys, support) = (set(library, image), format!("{library}::__private"));
    let mut source = format!("{support}::map({keys}, const {{ {support}::Values {{ all: &[\n");
    for value in values {
        _ = match value {
            Value::Text(text) => writeln!(source, "    \"{}\",", text.escape_default()),
            Value::Literal(literal) => writeln!(source, "    {literal},"),
            // The comma gets its own line in case the expression ends in a comment.
            Value::Expression(index) if expressions[*index].contains("//") => {
                writeln!(source, "    {}\n    ,", expressions[*index])
            }
            Value::Expression(index) => writeln!(source, "    {},", expressions[*index]),
        };
    }
    source + "] } })"
}

/// An expression of the type `TextMap<_>`.
pub(crate) fn text_map(library: &str, image: &[u8], texts: &TextPool) -> String {
    let (keys, support) = (set(library, image), format!("{library}::__private"));
    let (places, pool) = (texts.places.escape_ascii(), texts.pool.escape_default());
    let TextPool { start_bits, len_bits, .. } = texts;
    format!(
        "{support}::text_map({keys}, {{\n    \
             static TEXTS: {support}::TextValues = {support}::TextValues::new(b\"{places}\", {start_bits}, {len_bits}, \"{pool}\");\n    \
             &TEXTS\n\
         }})"
    )
}
