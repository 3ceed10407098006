//! Finds where a key or a value ends.
//!
//! A comma ends an expression unless it is among generic arguments or a closure's parameters. So syn is asked
//! only about what has a `<` or a `|`, and the end is the first at which it sees a whole expression.

use crate::forwarded;
use crate::grammar::{MAX_LEVELS, outline};
use crate::raw::{find, is_punct, is_word, starts_with_arrow, starts_with_operator, visible};
use proc_macro::{Delimiter, TokenTree};
use syn::parse::Parse;
use syn::{Expr, Type};

/// The next stop from `at`: a comma, a `=>`, with `stops_at_bars` a single `|`, or the length. Also whether a
/// `<` or a `|` comes before it.
fn next_stop(tokens: &[TokenTree], mut at: usize, stops_at_bars: bool) -> (usize, bool) {
    let mut may_go_on = false;
    while at < tokens.len() {
        if let TokenTree::Punct(punct) = &tokens[at] {
            match punct.as_char() {
                ',' => break,
                '=' if starts_with_arrow(&tokens[at..]) => break,
                '|' if stops_at_bars && starts_with_operator(&tokens[at..], '|', '|') => at += 1,
                '|' if stops_at_bars => break,
                '<' | '|' => may_go_on = true,
                _ => {}
            }
        }
        at += 1;
    }
    (at, may_go_on)
}

/// The first stop, from the one at `end`, before which the tokens are a whole `T`. None is past a `=>`.
fn first_whole<T: Parse>(
    tokens: &[TokenTree],
    mut end: usize,
    stops_at_bars: bool,
) -> Option<usize> {
    while outline::<T>(&forwarded::expression(&tokens[..end])).is_none() {
        if end >= tokens.len().min(MAX_LEVELS) || starts_with_arrow(&tokens[end..]) {
            return None;
        }
        end = next_stop(tokens, end + 1, stops_at_bars).0;
    }
    Some(end)
}

/// The end of the key or range that `tokens` starts with. If there is no such thing, the first stop.
pub fn of_key(tokens: &[TokenTree]) -> usize {
    let (end, may_go_on) = next_stop(tokens, 0, true);
    // The bar may be in the head of an `if` or a `match`.
    let is_at_bar = end > 1 && end < tokens.len() && is_punct(&tokens[end], '|');
    if may_go_on || is_at_bar { first_whole::<Expr>(tokens, end, true).unwrap_or(end) } else { end }
}

/// The end of the value that `tokens` starts with: a comma or the last token, or else the next `=>`. A match
/// arm that ends in a block needs no comma.
pub fn of_value(tokens: &[TokenTree], is_arm: bool) -> usize {
    let (end, may_go_on) = next_stop(tokens, 0, false);
    let whole = if may_go_on { first_whole::<Expr>(tokens, end, false) } else { Some(end) };
    if let Some(end) = whole.filter(|&end| !starts_with_arrow(&tokens[end..])) {
        return end;
    }
    let arrow = (end..tokens.len()).find(|&at| starts_with_arrow(&tokens[at..]));
    let last_comma =
        |within: usize| tokens[..within].iter().rposition(|token| is_punct(token, ','));
    let Some(arrow) = arrow else {
        return last_comma(tokens.len())
            .filter(|comma| comma + 1 == tokens.len())
            .unwrap_or(tokens.len());
    };
    let after_blocks = || (1..arrow).filter(|&end| is_arm && is_block(&tokens[end - 1]));
    let before = |end: usize| outline::<Expr>(&forwarded::expression(&tokens[..end]));
    // As in Rust, an arm that starts with a block, an `if` or the like ends with it.
    let ends_a_statement = |&end: &usize| {
        let goes_on = matches!(&tokens[end], TokenTree::Ident(word) if is_word(word, "else"))
            || is_punct(&tokens[end], '.');
        !goes_on && before(end).is_some_and(|arm| is_statement(&arm))
    };
    (after_blocks().find(ends_a_statement))
        .or_else(|| after_blocks().rfind(|&end| before(end).is_some()))
        // What syn cannot judge is left to the compiler, cut where a plain key would start.
        .or(last_comma(arrow).max(after_blocks().next_back()))
        .unwrap_or(arrow)
}

fn is_statement(expression: &Expr) -> bool {
    use Expr::{Block, Const, ForLoop, If, Loop, Match, Unsafe, While};
    matches!(
        expression,
        Block(_) | Const(_) | ForLoop(_) | If(_) | Loop(_) | Match(_) | Unsafe(_) | While(_)
    )
}

fn is_block(token: &TokenTree) -> bool {
    matches!(&*visible(std::slice::from_ref(token)), [TokenTree::Group(group)] if group.delimiter() == Delimiter::Brace)
}

/// The end of the option's value that `tokens` starts with. Only a type can have a comma.
pub fn of_option(tokens: &[TokenTree]) -> usize {
    let comma = find(tokens, ',');
    if find(tokens, '<') < comma {
        first_whole::<Type>(tokens, comma, false).unwrap_or(comma)
    } else {
        comma
    }
}
