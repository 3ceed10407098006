//! `quote!`: Rust tokens, with each `#name` replaced by that variable's.
//!
//! The `quote` and `proc-macro2` crates do more, but took a sixth of a user's cold build, and slowed
//! each token of a large table. Here the compiler parses the template's text when the macro runs.

use proc_macro::{Delimiter, Group, Ident, Literal, Punct, Spacing, Span, TokenStream, TokenTree};

/// What a template can hold.
pub trait Tokens {
    fn append_to(&self, tokens: &mut Vec<TokenTree>);
}

macro_rules! tokens_for {
    ($($($type:ty),+: |$this:ident| $tokens:expr;)*) => {$($(
        impl Tokens for $type {
            fn append_to(&self, tokens: &mut Vec<TokenTree>) {
                let $this = self;
                for token in $tokens {
                    tokens.push(token.into());
                }
            }
        }
    )+)*};
}

tokens_for! {
    TokenStream: |stream| stream.clone();
    Group, Ident, Literal: |token| [token.clone()];
    str, String: |text| [Literal::string(text)];
    bool: |value| [Ident::new(&value.to_string(), Span::call_site())];
    u8, u32, u64, u128: |number| [Literal::u128_unsuffixed(Into::into(*number))];
    usize: |number| [Literal::usize_unsuffixed(*number)];
    f64: |number| [Literal::f64_suffixed(*number)];
}

impl Tokens for [TokenTree] {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        tokens.extend_from_slice(self);
    }
}

impl<T: Tokens + ?Sized> Tokens for &T {
    fn append_to(&self, tokens: &mut Vec<TokenTree>) {
        (**self).append_to(tokens);
    }
}

/// The items, each followed by a comma.
pub fn listed<T: Tokens>(items: impl IntoIterator<Item = T>) -> TokenStream {
    let (mut tokens, comma) = (Vec::new(), TokenTree::from(Punct::new(',', Spacing::Alone)));
    for item in items {
        item.append_to(&mut tokens);
        tokens.push(comma.clone());
    }
    tokens.into_iter().collect()
}

/// The items in brackets. A template takes that as one token, where it would copy each of a list's.
pub fn array<T: Tokens>(items: impl IntoIterator<Item = T>) -> Group {
    Group::new(Delimiter::Bracket, listed(items))
}

/// `values` has one for each `#name`, in order.
pub fn fill(template: &str, span: Span, values: &[&dyn Tokens]) -> TokenStream {
    filled(template.parse().unwrap_or_default(), span, &mut values.iter())
}

fn filled(
    template: TokenStream,
    span: Span,
    values: &mut std::slice::Iter<'_, &dyn Tokens>,
) -> TokenStream {
    let (mut tokens, mut follows_pound) = (Vec::new(), false);
    for mut token in template {
        match &token {
            TokenTree::Ident(_) if follows_pound => {
                tokens.pop();
                // The text may have had no space before the `#`.
                if let Some(TokenTree::Punct(last)) = tokens.last_mut() {
                    let mut apart = Punct::new(last.as_char(), Spacing::Alone);
                    apart.set_span(last.span());
                    *last = apart;
                }
                values.next().inspect(|value| value.append_to(&mut tokens));
                follows_pound = false;
                continue;
            }
            TokenTree::Group(group) => {
                token = Group::new(group.delimiter(), filled(group.stream(), span, values)).into();
            }
            _ => {}
        }
        follows_pound = matches!(&token, TokenTree::Punct(punct) if punct.as_char() == '#');
        token.set_span(span);
        tokens.push(token);
    }
    tokens.into_iter().collect()
}

/// Pushes the variable of each `#name`. Each token is paired with the one before it.
macro_rules! gather {
    ($values:ident: $($token:tt)*) => { $crate::template::gather!($values (_ $($token)*) ($($token)* _)) };
    ($values:ident ($($before:tt)*) ($($token:tt)*)) => { $($crate::template::gather!($values @ $before $token);)* };
    ($values:ident @ # $name:ident) => { $values.push(&$name) };
    ($values:ident @ $before:tt ($($inner:tt)*)) => { $crate::template::gather!($values: $($inner)*) };
    ($values:ident @ $before:tt [$($inner:tt)*]) => { $crate::template::gather!($values: $($inner)*) };
    ($values:ident @ $before:tt {$($inner:tt)*}) => { $crate::template::gather!($values: $($inner)*) };
    ($values:ident @ $before:tt $token:tt) => {};
}

macro_rules! quote_spanned {
    ($span:expr=> $($token:tt)*) => {{
        #[allow(unused_mut, clippy::vec_init_then_push)]
        let values = {
            let mut values: Vec<&dyn $crate::template::Tokens> = Vec::new();
            $crate::template::gather!(values: $($token)*);
            values
        };
        $crate::template::fill(stringify!($($token)*), $span, &values)
    }};
}

macro_rules! quote {
    ($($token:tt)*) => { $crate::template::quote_spanned!(proc_macro::Span::call_site()=> $($token)*) };
}

pub(crate) use {gather, quote, quote_spanned};
