//! A mistake in an invocation, and the token that it is reported on.

use crate::template::quote_spanned;
use proc_macro::{Span, TokenStream};

pub type Result<T> = std::result::Result<T, Error>;

pub struct Error {
    span: Span,
    message: String,
}

impl Error {
    pub fn new(span: Span, message: impl ToString) -> Self {
        Error { span, message: message.to_string() }
    }

    pub fn into_compile_error(self) -> TokenStream {
        let mut message = proc_macro::Literal::string(&self.message);
        message.set_span(self.span);
        quote_spanned!(self.span=> ::core::compile_error! { #message })
    }
}
