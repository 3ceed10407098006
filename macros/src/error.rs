//! A mistake in an invocation, and the tokens that it is reported on.

use proc_macro2::{Span, TokenStream};
use quote::quote;
pub use syn::{Error, Result};

/// An expression that is only the error. It takes any type, so no other error follows from it.
pub fn expression(error: Error) -> TokenStream {
    // syn's path has the user's span, and so the user's edition. In 2015, `::core` names nothing there.
    let call = error
        .into_compile_error()
        .into_iter()
        .skip_while(|token| token.to_string() != "compile_error");
    quote!({
        use ::core::compile_error;
        (#(#call)*)
    })
}

/// Errors point at the user's token, while lints still see generated code.
pub fn at(span: Span) -> Span {
    Span::call_site().located_at(span)
}
