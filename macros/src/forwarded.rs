//! Keeps the meaning of fragments that a `macro_rules!` forwarded into an expression.
//!
//! The compiler wraps each in an invisible group, but ignores such a group once a procedural macro
//! has handled it, so `$a * 2` would become `1 + 1 * 2`. Groups inside other groups pass through
//! untouched. Only those at the top level need visible delimiters, wherever the grammar allows them.

use crate::template::quote;
use crate::tokens::{contents, is_invisible, is_punct, is_word, starts_with_operator, visible};
use proc_macro::{Delimiter, Group, Span, TokenStream, TokenTree};

/// The expression, with each forwarded fragment still one unit.
pub fn expression(tokens: &[TokenTree]) -> TokenStream {
    let mut kept = TokenStream::new();
    for (at, token) in tokens.iter().enumerate() {
        match token {
            TokenTree::Group(group) if is_invisible(token) => {
                kept.extend(fragment(group, &tokens[..at], &tokens[at + 1..]))
            }
            _ => kept.extend([token.clone()]),
        }
    }
    kept
}

fn fragment(group: &Group, before: &[TokenTree], after: &[TokenTree]) -> TokenStream {
    let wrapped = |delimiter| {
        let mut visible = Group::new(delimiter, group.stream());
        // Lints on needless delimiters spare generated code.
        visible.set_span(Span::call_site().located_at(group.span()));
        TokenTree::Group(visible).into()
    };
    let is_any = |token: Option<&TokenTree>, chars: &str| {
        token.is_some_and(|token| chars.chars().any(|char| is_punct(token, char)))
    };
    // In `x as $type < y`, a bare type would take the comparison for its arguments.
    if matches!(before, [.., TokenTree::Ident(word)] if is_word(word, "as"))
        && is_any(after.first(), "<")
    {
        return wrapped(Delimiter::Parenthesis);
    }
    let tokens = contents(group);
    match &*visible(&tokens) {
        // A block that starts a match arm would also end it.
        [TokenTree::Group(block)]
            if block.delimiter() == Delimiter::Brace && before.is_empty() && !after.is_empty() =>
        {
            wrapped(Delimiter::Parenthesis)
        }
        [] | [_] => group.stream(),
        [quote, _lifetime] if is_punct(quote, '\'') => group.stream(),
        flat => path(flat).unwrap_or_else(|| {
            // No type starts or ends with a literal, and a const argument needs braces.
            let is_value =
                matches!(flat, [TokenTree::Literal(_), ..] | [.., TokenTree::Literal(_)]);
            let is_argument = is_any(before.last(), "<,") && is_any(after.first(), ">,");
            wrapped(if is_value && is_argument { Delimiter::Brace } else { Delimiter::Parenthesis })
        }),
    }
}

/// A path, which cannot take parentheses, in the form that suits both types and expressions.
fn path(mut tokens: &[TokenTree]) -> Option<TokenStream> {
    let mut path = TokenStream::new();
    let mut follows_segment = false;
    while let [first, ..] = tokens {
        let len = match first {
            _ if starts_with_operator(tokens, ':', ':') => 2,
            TokenTree::Ident(_) if !follows_segment => 1,
            _ if is_punct(first, '<') => {
                path.extend(follows_segment.then(|| quote!(::)));
                arguments_len(tokens)?
            }
            _ => return None,
        };
        follows_segment = !is_punct(first, ':');
        path.extend(tokens[..len].iter().cloned());
        tokens = &tokens[len..];
    }
    Some(path)
}

/// The length of the `<...>` that `tokens` starts with.
pub fn arguments_len(tokens: &[TokenTree]) -> Option<usize> {
    tokens.first().filter(|first| is_punct(first, '<'))?;
    let mut depth = 0;
    (1..=tokens.len()).find(|&len| {
        let is_arrow = len > 1 && starts_with_operator(&tokens[len - 2..], '-', '>');
        depth += i32::from(is_punct(&tokens[len - 1], '<'));
        depth -= i32::from(is_punct(&tokens[len - 1], '>') && !is_arrow);
        depth == 0
    })
}
