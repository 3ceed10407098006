//! Says which mistake a key most likely is, once syn has found that it is no expression.

use crate::error::Error;
use crate::raw::{
    contents, is_punct, is_word, span_of, starts_with_arrow, starts_with_operator, visible,
};
use crate::{ends, forwarded, grammar};
use proc_macro::{Delimiter, TokenTree};
use syn::Expr;

/// `None` if the tokens may be an expression after all, which the compiler will then judge.
pub fn in_key(written: &[TokenTree]) -> Option<Error> {
    let tokens = &*visible(written);
    if grammar::outline::<Expr>(&forwarded::expression(written)).is_some()
        || tokens.len() > grammar::MAX_LEVELS
    {
        return match tokens {
            [TokenTree::Group(group)] if group.delimiter() != Delimiter::Brace => {
                in_fields(&contents(group))
            }
            _ => None,
        };
    }
    let position =
        |is_it: &dyn Fn(&[TokenTree]) -> bool| (0..tokens.len()).find(|&at| is_it(&tokens[at..]));
    let is =
        |token: &TokenTree, word| matches!(token, TokenTree::Ident(ident) if is_word(ident, word));
    let is_operand = |token: &TokenTree| match token {
        TokenTree::Ident(ident) => {
            !matches!(&*ident.to_string(), "as" | "if" | "match" | "const" | "mut")
        }
        token => matches!(token, TokenTree::Literal(_)),
    };
    let (at, message) = if let Some(arrow) = position(&starts_with_arrow) {
        (arrow, "this macro takes keys without values; use `phf_map!` for entries")
    } else if matches!(tokens, [TokenTree::Ident(_), equals, ..] if is_punct(equals, '=')) {
        (0, MISPLACED_OPTION)
    } else if let Some(before) =
        position(&|rest| matches!(rest, [last, next, ..] if is(next, "if") && !is(last, "else")))
    {
        (before + 1, "an arm cannot have a guard; test the condition inside the arm")
    } else if let Some(at) = position(&|rest| is_punct(&rest[0], '@')) {
        (at, "an arm cannot bind a name; name the query before the match")
    } else if let Some(semicolon) = position(&|rest| is_punct(&rest[0], ';')) {
        (semicolon, "`;` only ends the options; separate keys with `,`")
    } else if let Some(before) =
        position(&|rest| matches!(rest, [one, next, ..] if is_operand(one) && is_operand(next)))
    {
        (before + 1, "expected `,` before this key")
    } else if position(&|rest| starts_with_operator(rest, '.', '.')).is_some() {
        (0, "expected a range such as `1..10` or `1..=9`")
    } else if tokens.iter().all(|token| matches!(token, TokenTree::Punct(_))) {
        (
            0,
            "expected a key: a string, byte string, character, boolean, integer, byte array, tuple or constant",
        )
    } else {
        return None;
    };
    Some(Error::new(span_of(&tokens[at..]), message))
}

pub const MISPLACED_OPTION: &str = "options go first, ended by `;`; move this one there";

/// For what is in the brackets of a tuple, an array or a call.
pub fn in_fields(mut tokens: &[TokenTree]) -> Option<Error> {
    while !tokens.is_empty() {
        let (field, rest) = tokens.split_at(ends::of_value(tokens, false));
        if field.is_empty() {
            return Some(Error::new(span_of(rest), "nothing comes before this comma; remove it"));
        }
        if let Some(error) = field.split(|token| is_punct(token, ';')).find_map(in_key) {
            return Some(error);
        }
        tokens = rest.get(1..)?;
    }
    None
}
