//! Keys in the caseless string types that phf takes, such as `Ascii::new("a")`.

use crate::error::{Error, Result};
use crate::grammar;
use crate::model::Wrapper;
use crate::raw::trees;
use crate::text::{Evaluator, start_of};
use quote::ToTokens;
use syn::{Expr, ExprCall};

/// Each type's name, the feature that it needs, and whether that is on.
const TYPES: [(&str, &str, bool); 3] = [
    ("UniCase", "unicase", cfg!(feature = "unicase")),
    ("Ascii", "unicase", cfg!(feature = "unicase")),
    ("UncasedStr", "uncased", cfg!(feature = "uncased")),
];

/// The string and its wrapper, if this calls a constructor of such a type.
pub fn parse(call: &ExprCall, evaluator: &mut Evaluator) -> Result<Option<(String, Wrapper)>> {
    let Expr::Path(function) = grammar::ungrouped(&call.func) else { return Ok(None) };
    let error = |message: String| Err(Error::new(start_of(call), message));
    let Some(owner) = function.path.segments.iter().rev().nth(1) else { return Ok(None) };
    if owner.ident == "Uncased" {
        return error("`Uncased` is not a key type; write `UncasedStr::new`".to_owned());
    }
    let Some(&(name, feature, is_on)) = TYPES.iter().find(|(name, ..)| owner.ident == name) else {
        return Ok(None);
    };
    if !is_on {
        return error(format!(
            "`{name}` keys need the `{feature}` feature of phf_filter; enable it in Cargo.toml"
        ));
    }
    let (Some(text), 1) = (call.args.first(), call.args.len()) else {
        return error(format!("expected one string in this `{name}`"));
    };
    let text = evaluator.string(&trees(text.to_token_stream()))?;
    Ok(Some((text, Wrapper { name, constructor: function.to_token_stream() })))
}
