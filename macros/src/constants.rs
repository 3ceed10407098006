//! Tables with constant expressions among their keys. A macro cannot see those values, so it writes
//! a request for the search crate's `constants` module, which the compiler then evaluates.

use crate::error::{Error, Result, at};
use crate::front::Front;
use crate::grammar;
use crate::options::Settings;
use crate::raw::trees;
use crate::spans::line_and_column;
use phf_filter_builder::Optimize;
use phf_filter_runtime::internal::{KeyTag, Probe, Seeds};
use phf_filter_search::constants::{MOST_CONSTANT_KEYS, Structure};
use proc_macro2::{Literal, Span, TokenStream};
use quote::{quote, quote_spanned};
use syn::{Expr, ExprLit, Lit};

/// A key as an expression.
pub struct Written {
    pub tokens: TokenStream,
    pub span: Span,
    /// Whether the macro could not work it out.
    pub is_constant: bool,
}

impl Written {
    /// A literal key of the kind `tag`.
    pub fn literal(key: Probe<'_>, tag: KeyTag, span: Span) -> Self {
        let literal = match key {
            Probe::Text(text) if tag == KeyTag::STR => {
                Literal::string(&String::from_utf8_lossy(text))
            }
            Probe::Text(bytes) => Literal::byte_string(bytes),
            Probe::Char(char) => Literal::character(char),
            Probe::Integer(integer) if tag == KeyTag::BOOL => {
                let value = integer.value != 0;
                return Written { tokens: quote!(#value), span, is_constant: false };
            }
            Probe::Integer(integer) if integer.negative => {
                Literal::i128_suffixed(integer.value as i128)
            }
            Probe::Integer(integer) => Literal::u128_suffixed(integer.value),
            Probe::Parts(_) => Literal::string(""),
        };
        Written { tokens: quote!(#literal), span, is_constant: false }
    }

    fn place(&self, position: usize) -> String {
        let source = self.tokens.to_string().replace('\n', " ");
        let plain = source.trim_end_matches("u128").trim_end_matches("i128");
        let shown: String =
            (if self.is_constant { &source } else { plain }).chars().take(40).collect();
        let place = line_and_column(self.span).unwrap_or_else(|| format!("position {position}"));
        format!("`{shown}` at {place}\n")
    }
}

/// Refuses what cannot go with the constant key at `span`, in a table of `count` keys.
pub fn check(front: Front, settings: &Settings, count: usize, span: Span) -> Result<()> {
    const WAY_OUT: &str = "or use the `builder` feature in a build script";
    if !matches!(front, Front::Filter | Front::Set | Front::Map | Front::TextMap | Front::Match) {
        let name = front.name();
        let message = format!(
            "the keys of `{name}!` must be literals; only `phf_filter!`, `phf_set!`, `phf_map!`, `phf_text_map!` and `phf_match!` take constants"
        );
        return Err(Error::new(span, message));
    }
    for option in ["fnr", "optimize", "algorithm", "load_factor", "hash", "file"] {
        let is_default = option == "optimize" && settings.options.optimize == Optimize::Speed;
        if let Some(span) = settings.span(option).filter(|_| !is_default) {
            return Err(Error::new(
                span,
                format!("`{option}` cannot go with constants as keys; remove it, {WAY_OUT}"),
            ));
        }
    }
    if let Some(span) = settings.span("ignore_case").filter(|_| settings.options.folds_unicode) {
        let message = format!(
            "`ignore_case = unicode` cannot go with constants as keys; write literals, {WAY_OUT}"
        );
        return Err(Error::new(span, message));
    }
    if count > MOST_CONSTANT_KEYS {
        let message = format!(
            "a table with constants can have up to {MOST_CONSTANT_KEYS} keys, and this has {count}; write literals, {WAY_OUT}"
        );
        return Err(Error::new(span, message));
    }
    Ok(())
}

/// The items that work out `__PHF_FILTER_IMAGE`.
pub fn items(
    structure: Structure<'_>,
    settings: &Settings,
    keys: &[Written],
    bits: u32,
) -> TokenStream {
    let library = &settings.library;
    let support = quote!(#library::__private);
    let wrapper = quote!(#support::Constant);
    let list = keys.iter().map(|Written { tokens, span, is_constant }| {
        let method = quote_spanned!(at(*span)=> .as_string_bytes_char_or_integer());
        // The request borrows each key. The compiler would keep only the simplest expressions alive for it.
        match is_constant {
            true => quote!(#wrapper(&const { (#tokens) }) #method),
            false => quote!(#wrapper(&(#tokens)) #method),
        }
    });
    let places: String =
        keys.iter().enumerate().map(|(position, key)| key.place(position)).collect();
    let structure = match structure {
        Structure::Numbered(arms) => quote!(Numbered(&[#(#arms),*])),
        Structure::Set => quote!(Set),
        _ => quote!(Filter),
    };
    let (count, ignore_case, prefixes) =
        (keys.len(), settings.options.ignore_case, settings.options.prefixes);
    let salt = Seeds::new(bits.into()).text(count.to_string().as_bytes(), false);
    quote! {
        const __PHF_FILTER_REQUEST: #support::Request<'static> = #support::Request {
            keys: &[#(#list),*], places: #places, structure: #support::Structure::#structure,
            ignore_case: #ignore_case,
            prefixes: #prefixes, bits: #bits, salt: #salt,
        };
        #[allow(long_running_const_eval)]
        const __PHF_FILTER_DRAFT: #support::Draft<{ __PHF_FILTER_REQUEST.room() }> =
            __PHF_FILTER_REQUEST.draft::<#count, { __PHF_FILTER_REQUEST.vertices() }, { __PHF_FILTER_REQUEST.room() }>();
        #[allow(long_running_const_eval)]
        static __PHF_FILTER_IMAGE: #support::Aligned<{ __PHF_FILTER_DRAFT.len }> =
            match __PHF_FILTER_DRAFT.refusal() {
                ::core::option::Option::Some(__phf_filter_reason) => ::core::panic!("{}", __phf_filter_reason),
                _ => #support::Aligned(__PHF_FILTER_REQUEST.finish(&__PHF_FILTER_DRAFT)),
            };
    }
}

/// Statements that fail to compile unless the constants suit `key_type`, a `KeyType`.
pub fn type_checks(front: Front, keys: &[Written], key_type: &TokenStream) -> TokenStream {
    let mut checks = TokenStream::new();
    for (position, Written { tokens, span, .. }) in
        keys.iter().enumerate().filter(|(_, key)| key.is_constant)
    {
        let hint = match front {
            _ if !checks.is_empty() => TokenStream::new(),
            Front::Match => quote!(#key_type.infer(#tokens, |#key_type| #key_type.prefer_bytes());),
            _ => quote!(#key_type.infer(#tokens, |#key_type| #key_type.prefer());),
        };
        checks.extend(quote_spanned!(at(*span)=> if false { #hint #key_type.admits(#tokens); }));
        // The request had no type for it to take, and worked it out in 128 bits.
        if matches!(grammar::parse(&trees(tokens.clone())), Ok(Some(key)) if is_untyped(&key)) {
            checks.extend(quote_spanned! {at(*span)=>
                if #key_type.typed(#tokens) as ::core::primitive::i128 as ::core::primitive::u128 != __PHF_FILTER_REQUEST.keys[#position].value {
                    ::core::panic!("this key's value depends on its type; give a number in it a suffix, as in `!0u8`")
                }
            });
        }
    }
    checks
}

/// Whether an expression is an integer whose type nothing in it decides.
fn is_untyped(expression: &Expr) -> bool {
    use syn::BinOp::{And, Eq, Ge, Gt, Le, Lt, Ne, Or, Shl, Shr};
    match expression {
        Expr::Lit(ExprLit { lit: Lit::Int(number), .. }) => number.suffix().is_empty(),
        Expr::Group(group) => is_untyped(&group.expr),
        Expr::Paren(inner) => is_untyped(&inner.expr),
        Expr::Unary(unary) => is_untyped(&unary.expr),
        Expr::Binary(binary) => match binary.op {
            Eq(_) | Ne(_) | Lt(_) | Le(_) | Gt(_) | Ge(_) | And(_) | Or(_) => false,
            Shl(_) | Shr(_) => is_untyped(&binary.left),
            _ => is_untyped(&binary.left) && is_untyped(&binary.right),
        },
        Expr::Block(syn::ExprBlock { block, .. }) | Expr::Const(syn::ExprConst { block, .. }) => {
            gives_untyped(block)
        }
        Expr::If(choice) => {
            gives_untyped(&choice.then_branch)
                && choice.else_branch.as_ref().is_some_and(|(_, other)| is_untyped(other))
        }
        Expr::Match(choice) => choice.arms.iter().all(|arm| is_untyped(&arm.body)),
        _ => false,
    }
}

fn gives_untyped(block: &syn::Block) -> bool {
    matches!(block.stmts.last(), Some(syn::Stmt::Expr(last, None)) if is_untyped(last))
}
