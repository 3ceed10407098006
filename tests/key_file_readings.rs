//! Files that can be read in more than one way: each is read as it is meant, or refused with advice
//! that works.

mod common;

use common::files::{reads, refuses};

const NUMBERED: &str = "column = 1 & value_column = 2";
const HEADED: &str = "column = 1 & value_column = 2 & header = true";
const NAMED: &str = r#"column = "code" & value_column = "name""#;

#[test]
fn a_header_with_unnamed_columns() {
    reads("csv", ",word\n0,apple\n1,pear", "column = 2 & header = true", "apple|pear");
    reads("csv", ",word,\n0,apple,x\n1,pear,y", "column = 2 & header = true", "apple|pear");
    reads("csv", "word,\napple,1\npear,2", "column = 1 & header = true", "apple|pear");
    let advice = [("skip = 0", "apple|pear"), ("skip = 1", "pear")];
    refuses("csv", "word,\napple,x\npear,y", "column = 1 & header = true", 2, &advice);
}

#[test]
fn a_dictionary_below_its_count() {
    let options = "separator = '/' & column = 1 & header = true";
    reads("dic", "3\napple/S\nbe\ncat/S", options, "apple|be|cat");
    reads("dic", "2\napple/S\ncat/M", options, "apple|cat");
    reads(
        "dic",
        "3\napple/S\nbe\ncat/S",
        "separator = '/' & column = 1 & skip = 1",
        "apple|be|cat",
    );
    let advice = [("header = false & skip = 1", "apple|be|cat"), ("skip = 1", "be|cat")];
    refuses("dic", "words\napple/S\nbe\ncat/M", options, 2, &advice);
}

#[test]
fn titles() {
    for title in ["Countries\n", "Countries\n\n", "All countries,\n", "Countries,\n,\n", "A\nB\n\n"]
    {
        reads(
            "csv",
            format!("{title}code,name\nde,Germany\nfr,France"),
            HEADED,
            "de=Germany|fr=France",
        );
    }
    reads(
        "csv",
        "Exported,today\n\nid,code,name\n1,de,x\n2,fr,y",
        "column = 2 & header = true",
        "de|fr",
    );
    reads("csv", "My list\n\ndomain\na.example", "header = true", "a.example");
    reads("txt", "domain\n\na.example\nb.example", "header = true", "a.example|b.example");
    reads("csv", "country,2020\nde,83\nfr,67\nit,59", HEADED, "de=83|fr=67|it=59");
    reads("csv", "name,people\nx,unknown\nde,83\nfr,67", HEADED, "x=unknown|de=83|fr=67");
    refuses(
        "txt",
        "My list\n\nfruit\napple",
        "header = true",
        3,
        &[("skip = 0", "fruit|apple"), ("skip = 2", "apple")],
    );
    for title in ["Countries, 2026", "Countries, all", "Countries,2026"] {
        let text = format!("{title}\ncode,name\nde,Germany");
        refuses(
            "csv",
            &text,
            HEADED,
            2,
            &[("skip = 0", "code=name|de=Germany"), ("skip = 1", "de=Germany")],
        );
        reads("csv", text, NAMED, "de=Germany");
    }
    refuses(
        "csv",
        "place,people\nname,millions\nde,83\nfr,67",
        HEADED,
        2,
        &[("skip = 1", "de=83|fr=67")],
    );
    let advice = [("skip = 1", "de=Germany"), ("skip = 0", "All countries=|de=Germany")];
    refuses("csv", "All countries\n\nde,Germany", NUMBERED, 1, &advice);
}

#[test]
fn a_header_written_as_a_comment() {
    let (headed, both) = (format!(r##"comment = "#" & {HEADED}"##), "de=Germany|fr=France");
    let text = "# code,name\nde,Germany\nfr,France";
    refuses("csv", text, &headed, 2, &[("header = false", both), ("skip = 1", "fr=France")]);
    reads("csv", "# code,people\nde,83\nfr,67", &headed, "de=83|fr=67");
    reads("csv", "# Countries, by code\ncode,name\nde,Germany\nfr,France", &headed, both);
    for (extension, text) in [
        ("csv", text),
        ("csv", "#code,name\nde,Germany\nfr,France"),
        ("txt", "# Countries\n# code name\nde Germany\nfr France"),
        ("tsv", "#code\tname\nde\tGermany\nfr\tFrance"),
    ] {
        reads(extension, text, NAMED, both);
        reads(extension, text, &format!(r##"comment = "#" & {NAMED}"##), both);
    }
    reads("txt", "# code name\n1 de Germany", NAMED, "de=Germany");
}

#[test]
fn rows_that_do_not_fit() {
    for (footer, line) in
        [("\nTotal: 1 row", 4), ("Total: 1 row", 3), (",\nTotal: 1 row,", 4), ("\nTotal: all,1", 4)]
    {
        let text = format!("code,name\nde,Germany\n{footer}");
        refuses("csv", text, NAMED, line, &[(r#"comment = "Total:""#, "de=Germany")]);
    }
    refuses("csv", "code,name\nde,83\nTotal,83", NAMED, 3, &[(r#"comment = "Total""#, "de=83")]);
    refuses("csv", "code,name\nde,83\n-----", NAMED, 3, &[(r#"comment = "-----""#, "de=83")]);
    refuses("csv", "de,Germany\n\nTwo rows", NUMBERED, 3, &[(r#"comment = "Two""#, "de=Germany")]);
    reads("csv", "code,name\nde,Germany\n\nfr,France\nxx", NAMED, "de=Germany|fr=France|xx=");
    let rest = "value_column = 2..";
    refuses(
        "csv",
        "code,name\nkr,Korea, Republic of",
        NAMED,
        2,
        &[(rest, "kr=Korea, Republic of")],
    );
    refuses("txt", "code  name\nus    United States", NAMED, 2, &[(rest, "us=United States")]);
    let plain = "header = false & skip = 1 & column = 1 & separator = ','";
    refuses("csv", "code,name\nkr,a,b", r#"column = "code""#, 2, &[(plain, "kr")]);
    refuses("csv", "code,name\nde,x\nCODE,Name", r#"column = "code""#, 3, &[(plain, "de|CODE")]);
    refuses("txt", "word\na\nword", "header = true", 3, &[("header = false & skip = 1", "a|word")]);
    let types = "text/css\t\tcss\nimage/jpeg\t\tjpeg jpg";
    let advice = [("separator = ' '", "css=text/css|jpeg=image/jpeg")];
    refuses("types", types, r"column = 2 & value_column = 1 & separator = '\t'", 1, &advice);
    refuses("csv", "code,name\n,Germany", NAMED, 2, &[]);
}

#[test]
fn punctuation_that_is_no_separator() {
    for agents in ["Bot (X11; Linux)\nBot (Win; x64)", "Bot (a, b)\nBot (c, d)", "a; b\nc; d"] {
        for options in [r#"column = "agent""#, "header = true"] {
            let extension =
                if agents.contains(',') && options.starts_with('h') { "tsv" } else { "csv" };
            reads(extension, format!("agent\n{agents}"), options, &agents.replace('\n', "|"));
        }
    }
    reads("csv", "Bot (a, b)\nBot (c, d)", "column = 1", "Bot (a, b)|Bot (c, d)");
    reads("csv", "1,Bot (a; b)\n2,Bot (c; d)", NUMBERED, "1=Bot (a; b)|2=Bot (c; d)");
    reads("csv", "Korea, South;kr\nCongo, The;cg", NUMBERED, "Korea, South=kr|Congo, The=cg");
    reads("txt", "city\nNew York City\nParis, TX", r#"column = "City""#, "New York City|Paris, TX");
    reads("txt", "New York,US\nSan Jose,CR", NUMBERED, "New York=US|San Jose=CR");
    let advice = [("separator = ','", "Smith|Doe"), (r"separator = '\t'", "Smith, John|Doe, Jane")];
    refuses("tsv", "Smith, John\nDoe, Jane", "column = 1", 1, &advice);
}

#[test]
fn separators_that_disagree() {
    refuses(
        "csv",
        "a,b;c\nd,e;f",
        "column = 1",
        1,
        &[("separator = ','", "a|d"), ("separator = ';'", "a,b|d,e")],
    );
    refuses(
        "txt",
        "de = Germany",
        NUMBERED,
        1,
        &[("separator = '='", "de=Germany"), ("separator = ' '", "de==")],
    );
    refuses("txt", "de: Germany", NUMBERED, 1, &[("separator = ':'", "de=Germany")]);
    let users = "root:0:Root\nwww:33:Web server";
    refuses("txt", users, NUMBERED, 1, &[("separator = ':'", "root=0|www=33")]);
    refuses("txt", users, "column = 1", 1, &[("separator = ':'", "root|www")]);
    reads("txt", "http://a/b\nhttp://c/d", "column = 1", "http://a/b|http://c/d");
    refuses("txt", "de=Germany", NUMBERED, 1, &[("separator = '='", "de=Germany")]);
    refuses("csv", "code|name\nde|Germany", NAMED, 1, &[("separator = '|'", "de=Germany")]);
    refuses("csv", "de|Germany", "column = 1", 1, &[("separator = '|'", "de")]);
    refuses(
        "txt",
        "New York\nRome",
        "column = 1",
        1,
        &[("separator = ' '", "New|Rome"), (r"separator = '\t'", "New York|Rome")],
    );
    reads("txt", "de = Germany", "column = 1 & value_column = 3", "de=Germany");
    reads("txt", "application\tapp\ncss\t\ttext", NUMBERED, "application=app|css=text");
    reads("txt", "a\tb\tc\nd\t\tf", NUMBERED, "a=b|d=");
    let services = "echo\t\t7/tcp\ndiscard\t\t9/tcp\t\tsink null";
    reads("txt", services, "column = 1", "echo|discard");
    reads("txt", services, NUMBERED, "echo=7/tcp|discard=9/tcp");
    for first in ["sep=;", "SEP=;", "\"sep=;\"", "sep=;;\r"] {
        reads("csv", format!("{first}\nk;v\na,b;1"), HEADED, "a,b=1");
    }
}

#[test]
fn fields_that_may_be_cut_short() {
    let rest = "value_column = 2..";
    refuses(
        "txt",
        "de Germany\nus United States",
        NUMBERED,
        2,
        &[(rest, "de=Germany|us=United States"), ("separator = ' '", "de=Germany|us=United")],
    );
    refuses("txt", "us    United States", NUMBERED, 1, &[(rest, "us=United States")]);
    refuses(
        "csv",
        "de,Germany\nkr,Korea, South",
        NUMBERED,
        2,
        &[(rest, "de=Germany|kr=Korea, South"), ("separator = ','", "de=Germany|kr=Korea")],
    );
    refuses(
        "types",
        "a/b\t\tcss\nimage/jpeg\tjpeg jpg",
        "column = 2",
        2,
        &[("column = 2..", "css|jpeg|jpg")],
    );
    reads("txt", "de Germany EU\nch Switzerland EFTA", NUMBERED, "de=Germany|ch=Switzerland");
    reads("csv", "teh,the\nwich,which,witch", NUMBERED, "teh=the|wich=which");
}

#[test]
fn comments() {
    let (marker, hosts) = (r##"comment = "#""##, r##"comment = "#" & column = 2.."##);
    reads("hosts", "0.0.0.0 a.example b.example", hosts, "a.example|b.example");
    reads("hosts", "0.0.0.0 a.example#ad\n::1\tb # c", hosts, "a.example|b");
    refuses(
        "hosts",
        "# Ad servers\n0.0.0.0 a.example",
        "column = 2",
        1,
        &[(marker, "a.example"), (r#"comment = """#, "Ad|a.example")],
    );
    refuses("hosts", "0.0.0.0 a\n#0.0.0.0 b", "column = 2", 2, &[(marker, "a")]);
    refuses("csv", "a,1\n// old ones\nb,2", NUMBERED, 2, &[(r#"comment = "//""#, "a=1|b=2")]);
    reads("csv", "#f00,red\n#,hash\nx,y", NUMBERED, "#f00=red|#=hash|x=y");
    let named = format!("{marker} & {NAMED}");
    reads("tsv", "code\tname\nred\t#f00\t# warm\nnone\t# no colour", &named, "red=#f00|none=");
    reads("txt", "code name\nred #f00 # warm", &named, "red=#f00");
    reads("csv", "code,name\nroom #5,open #mine", &named, "room #5=open");
    reads("tsv", "red\t#f00\nblue\t#00f", &format!("{marker} & {NUMBERED}"), "red=#f00|blue=#00f");
    let emoji = "23 ; Emoji # a\n2A ; Emoji # b\nA9 ; Pictographic# c";
    reads("txt", emoji, &format!("{marker} & {NUMBERED}"), "23=Emoji|2A=Emoji|A9=Pictographic");
    reads("txt", "! a\n# b\nc ! d", &format!(r#"{marker} & comment = "!""#), "c");
}

#[test]
fn quoted_text_is_kept_exactly() {
    reads("csv", "code,name\n\" \",space\n\" a \",\"\"", NAMED, " =space| a =");
    reads("csv", "code,name\r\na,\"x\r\ny\"\r\nb,\"\r\"", NAMED, r"a=x\r\ny|b=\r");
    reads("tsv", "code\tname\n1\t\"Heroes\" (live)", NAMED, r#"1=\"Heroes\" (live)"#);
    reads("csv", "zip,n\n=\"00501\",x\n\"=\"\"00544\"\"\",y", r#"column = "zip""#, "00501|00544");
    let advice = [
        ("quotes = true", r#"1=Heroes|2=12\" single"#),
        ("quotes = false", r#"1=\"Heroes\"|2=12\" single"#),
    ];
    refuses("tsv", "1\t\"Heroes\"\n2\t12\" single", NUMBERED, 1, &advice);
    refuses("tsv", "1\t\"a\n2\tb\"", NUMBERED, 1, &[("quotes = false", r#"1=\"a|2=b\""#)]);
    refuses("csv", "a,1\n\"b,2\nc,3", "column = 1", 2, &[("quotes = false", "a|\"b|c")]);
    refuses(
        "csv",
        "\"say \"hi\" now\",1",
        "column = 1",
        1,
        &[("quotes = false", "\"say \"hi\" now\"")],
    );
}

#[test]
fn white_space_of_every_kind() {
    reads("txt", "apple\u{a0}\n\u{a0}\n\u{3000}pear\u{200b}\n\x0c\n", "", "apple|pear");
    reads("csv", "nbsp\u{a0},\u{a0}\n\u{a0},\u{a0}", NUMBERED, r"nbsp=\u{a0}");
    reads("txt", "a\n\u{a0}", "key_type = char", "a|\u{a0}");
    reads("txt", "a\u{a0}\n\u{a0}", "trim = false", "a\u{a0}|\u{a0}");
}
