automata_runtime::nfa! {
    let Word = ('a'..='z')+;
    pub Machine = "if".not_followed_by('_');
    pub enum Inside { Call = Word.followed_by('(') '(', Many = ('x'.not_followed_by('y'))+ }
    pub enum Sets {
        Long = 'a'.followed_by("::"),
        Empty = 'b'.followed_by(' '?),
        Named = 'c'.followed_by(next @ 'd'),
        Never = 'd'.followed_by('x').not_followed_by('x'),
        Bare = 'e'.followed_by,
    }
    pub enum Earlier { Name = Word, Label = Word.followed_by(':') }
    pub enum Longer { Prefix = "un".followed_by('a'..='z'), Name = Word }
    pub enum Counted { Data = len: u8 @ 1..=9 any{len}, Flag = 0.followed_by(0) }
}

fn main() {
    assert_eq!(Longer::classify("un"), Some(Longer::Prefix));
}
