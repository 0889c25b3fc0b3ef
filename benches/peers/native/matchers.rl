// The workloads for Ragel: plain machines for whole inputs, scanners for tokens and matches.
#include "answer.h"

#define MACHINE const uint8_t *p = start, *pe = end; int cs;
#define SCANNER MACHINE const uint8_t *eof = end, *ts, *te; int act; answer found = {0};
#define FOUND(kind) record(&found, kind, ts - start, te - start)

%%{
    machine common;
    alphtype unsigned char;

    tail = 0x80..0xBF;
    character = 0x00..0x7F | 0xC2..0xDF tail
        | (0xE0 0xA0..0xBF | (0xE1..0xEC | 0xEE | 0xEF) tail | 0xED 0x80..0x9F) tail
        | (0xF0 0x90..0xBF | 0xF1..0xF3 tail | 0xF4 0x80..0x8F) tail{2};
    octet = "25" [0-5] | "2" [0-4] digit | "1" digit{2} | [1-9]? digit;
    hex = [0-9a-f];
    number = "-"? ("0" | [1-9] digit*) ("." digit+)? ([eE] [+\-]? digit+)?;
    string = '"' (^(["\\] | 0x00..0x1F) | "\\" (["\\/bfnrt] | "u" xdigit{4}))* '"';
}%%

MATCHER(small) { MACHINE %%{
    machine small; include common;
    main := [ab]* "a" [ab]{2};
    write data; write init; write exec;
}%% return verdict(cs >= small_first_final); }

MATCHER(large) { MACHINE %%{
    machine large; include common;
    main := [ab]* "a" [ab]{7};
    write data; write init; write exec;
}%% return verdict(cs >= large_first_final); }

MATCHER(utf8) { MACHINE %%{
    machine utf8; include common;
    main := character*;
    write data; write init; write exec;
}%% return verdict(cs >= utf8_first_final); }

MATCHER(nmea) { MACHINE %%{
    machine nmea; include common;
    main := ("$" upper{5} "," [^*$\r\n]* "*" [0-9A-F]{2} "\r\n")*;
    write data; write init; write exec;
}%% return verdict(cs >= nmea_first_final); }

MATCHER(quoted) { MACHINE %%{
    machine quoted; include common;
    main := ('"' ([^"\\] | "\\" [^\n])* '"\n')*;
    write data; write init; write exec;
}%% return verdict(cs >= quoted_first_final); }

MATCHER(ipv4) { MACHINE %%{
    machine ipv4; include common;
    main := octet ("." octet){3};
    write data; write init; write exec;
}%% return verdict(cs >= ipv4_first_final); }

MATCHER(uuid) { MACHINE %%{
    machine uuid; include common;
    main := hex{8} ("-" hex{4}){3} "-" hex{12};
    write data; write init; write exec;
}%% return verdict(cs >= uuid_first_final); }

MATCHER(lex_json) { SCANNER %%{
    machine lex_json; include common;
    main := |*
        "{"     => { FOUND(0); };
        "}"     => { FOUND(1); };
        "["     => { FOUND(2); };
        "]"     => { FOUND(3); };
        ":"     => { FOUND(4); };
        ","     => { FOUND(5); };
        "true"  => { FOUND(6); };
        "false" => { FOUND(7); };
        "null"  => { FOUND(8); };
        number  => { FOUND(9); };
        string  => { FOUND(10); };
        [ \t\r\n]+;
    *|;
    write data; write init; write exec;
}%% return found; }

MATCHER(find_pairs) { SCANNER %%{
    machine find_pairs; include common;
    main := |*
        [A-Z] [a-z]+ " " [A-Z] [a-z]+ => { FOUND(0); };
        any;
    *|;
    write data; write init; write exec;
}%% return found; }

MATCHER(find_ing) { SCANNER %%{
    machine find_ing; include common;
    main := |*
        [a-z]+ "ing" => { FOUND(0); };
        any;
    *|;
    write data; write init; write exec;
}%% return found; }

MATCHER(find_literal) { SCANNER %%{
    machine find_literal; include common;
    main := |*
        "Sherlock Holmes" => { FOUND(0); };
        any;
    *|;
    write data; write init; write exec;
}%% return found; }

MATCHER(find_names) { SCANNER %%{
    machine find_names; include common;
    main := |*
        "Sherlock" | "Holmes" | "Watson" | "Irene" | "Adler" | "John" | "Baker" => { FOUND(0); };
        any;
    *|;
    write data; write init; write exec;
}%% return found; }

MATCHER(find_digits) { SCANNER %%{
    machine find_digits; include common;
    main := |*
        [0-9]+ => { FOUND(0); };
        any;
    *|;
    write data; write init; write exec;
}%% return found; }
