//! Notices for a signature that is valid, but was probably meant otherwise.

use treegray::reader::code_points;

/// Names that are nearly always operators.
const OPERATORS: &str = "+ - * ^ ** % add sub mul div neg pow abs sqrt exp log ln sin cos tan tanh";

/// How many of the symbols a notice shows.
const SHOWN: usize = 12;

/// `words` are those of `--symbols`, which were read as these `names` and `arities`.
pub fn about_signature(words: &[&str], names: &[String], arities: &[u32]) -> Option<String> {
    let is_number = |name: &str| name.parse::<f64>().is_ok() && name.contains(char::is_numeric);
    // Where all the names are numbers, they only number the symbols.
    let is_numbered = names.iter().all(|name| is_number(name));
    let doubt = |((&word, name), &arity): ((&&str, &String), &u32)| {
        let has_arity = word != name;
        Some(match () {
            _ if word.starts_with("--") && !has_arity => {
                format!("{word} looks like a flag; is a shell variable empty?")
            }
            _ if name.len() > 1 && name.starts_with(['"', '\'', '“', '‘']) => {
                "quotes are part of a name, and a name cannot hold a blank".into()
            }
            _ if name.len() > 1 && name.contains([',', ';']) && !name.contains(['(', '[']) => {
                "only blanks separate the symbols".into()
            }
            _ if is_number(name) && arity > 0 && !is_numbered => {
                format!("{word} is an operator; for the fraction, write {word}/0")
            }
            _ if !has_arity && OPERATORS.split(' ').any(|known| known == word) => {
                format!("{word} is a leaf; write {word}/1 or {word}/2 for an operator, or {word}/0")
            }
            _ => return None,
        })
    };
    let has_no_arity = words.len() > 1 && words.iter().zip(names).all(|(word, name)| word == name);
    let doubt = words.iter().zip(names).zip(arities).find_map(doubt).or_else(|| {
        has_no_arity.then(|| "there is no operator; give arities, as in 'x sin/1 +/2'".into())
    })?;

    let symbols = names.iter().zip(arities).take(SHOWN);
    let shown: Vec<_> =
        symbols.map(|(name, arity)| format!("{} of arity {arity}", code_points(name))).collect();
    let more = if names.len() > SHOWN { ", and more" } else { "" };
    Some(format!("--symbols is read as {}{more}: {doubt}", shown.join(", ")))
}

pub fn about_calls(names: &[String]) -> Option<String> {
    let name = code_points(names.iter().find(|name| name.contains(['(', ',', ')']))?);
    Some(format!("{name} holds a mark of --format calls, so two expressions may look alike"))
}
