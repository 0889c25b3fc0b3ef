// The workloads for re2c. The NUL after the input is a sentinel, so no loop checks its bounds.
#include "answer.h"

/*!re2c
    re2c:define:YYCTYPE = uint8_t;
    re2c:define:YYCURSOR = p;
    re2c:define:YYMARKER = marker;
    re2c:yyfill:enable = 0;

    nul = [\x00];
    tail = [\x80-\xBF];
    character = [\x01-\x7F] | [\xC2-\xDF] tail
        | ([\xE0] [\xA0-\xBF] | [\xE1-\xEC\xEE\xEF] tail | [\xED] [\x80-\x9F]) tail
        | ([\xF0] [\x90-\xBF] | [\xF1-\xF3] tail | [\xF4] [\x80-\x8F]) tail{2};
    octet = "25" [0-5] | "2" [0-4] [0-9] | "1" [0-9]{2} | [1-9]? [0-9];
    hex = [0-9a-f];
    number = "-"? ("0" | [1-9] [0-9]*) ("." [0-9]+)? ([eE] [+-]? [0-9]+)?;
    string = ["] ([^"\\\x00-\x1F] | [\\] (["\\/bfnrt] | "u" [0-9A-Fa-f]{4}))* ["];
*/

// For languages without NUL: the sentinel is the last symbol of the pattern.
#define ONCE const uint8_t *p = start, *marker;
#define AT_SENTINEL return verdict(p == end + 1)

// For a loop over records, tokens or matches.
#define REPEAT answer found = {0}; for (const uint8_t *p = start, *marker, *from; from = p, 1;)
#define FOUND(kind) record(&found, kind, from - start, p - start); continue

/*!rules:re2c:records
    nul { return verdict(p > end); }
    *   { return verdict(0); }
*/

// Where NUL is also an ordinary byte, each one is compared with the end.
#define PAST_NUL(label) if (p > end) return verdict(0); goto label

/*!rules:re2c:search
    nul { if (p > end) return found; continue; }
    *   { continue; }
*/

MATCHER(small) { ONCE /*!local:re2c
    [ab]* "a" [ab]{2} nul { AT_SENTINEL; }
    * { return verdict(0); }
*/ }

MATCHER(large) { ONCE /*!local:re2c
    [ab]* "a" [ab]{7} nul { AT_SENTINEL; }
    * { return verdict(0); }
*/ }

MATCHER(ipv4) { ONCE /*!local:re2c
    octet ("." octet){3} nul { AT_SENTINEL; }
    * { return verdict(0); }
*/ }

MATCHER(uuid) { ONCE /*!local:re2c
    hex{8} ("-" hex{4}){3} "-" hex{12} nul { AT_SENTINEL; }
    * { return verdict(0); }
*/ }

MATCHER(utf8) { REPEAT { /*!local:re2c
    character+ { continue; }
    nul { if (p > end) return verdict(1); continue; }
    *   { return verdict(0); }
*/ } }

MATCHER(nmea) { REPEAT { /*!use:re2c:records
    "$" [A-Z]{5} "," { goto data; }
*/ data: /*!local:re2c
    fields = [^*$\r\n\x00]*;
    fields "*" [0-9A-F]{2} "\r\n" { continue; }
    fields nul { PAST_NUL(data); }
    * { return verdict(0); }
*/ } }

MATCHER(quoted) { REPEAT { /*!use:re2c:records
    ["] { goto inside; }
*/ inside: /*!local:re2c
    text = ([^"\\\x00] | [\\] [^\n\x00])*;
    text ["] "\n" { continue; }
    text [\\]? nul { PAST_NUL(inside); }
    * { return verdict(0); }
*/ } }

MATCHER(lex_json) { REPEAT { /*!local:re2c
    "{"     { FOUND(0); }
    "}"     { FOUND(1); }
    "["     { FOUND(2); }
    "]"     { FOUND(3); }
    ":"     { FOUND(4); }
    ","     { FOUND(5); }
    "true"  { FOUND(6); }
    "false" { FOUND(7); }
    "null"  { FOUND(8); }
    number  { FOUND(9); }
    string  { FOUND(10); }
    [ \t\r\n]+ { continue; }
    *       { return found; }
*/ } }

MATCHER(find_pairs) { REPEAT { /*!use:re2c:search
    [A-Z] [a-z]+ " " [A-Z] [a-z]+ { FOUND(0); }
*/ } }

MATCHER(find_ing) { REPEAT { /*!use:re2c:search
    [a-z]+ "ing" { FOUND(0); }
*/ } }

MATCHER(find_literal) { REPEAT { /*!use:re2c:search
    "Sherlock Holmes" { FOUND(0); }
*/ } }

MATCHER(find_names) { REPEAT { /*!use:re2c:search
    "Sherlock" | "Holmes" | "Watson" | "Irene" | "Adler" | "John" | "Baker" { FOUND(0); }
*/ } }

MATCHER(find_digits) { REPEAT { /*!use:re2c:search
    [0-9]+ { FOUND(0); }
*/ } }
