/* gf_api.h: the interface between gflab (the host) and a plugin.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * A plugin is a shared library that exports one function, gf_plugin_NAME (see
 * GF_PLUGIN_ENTRY). The comments in this file are the specification.
 *
 * Growth.    A struct with a `size` member grows only at its end. Set `size` to
 *            its sizeof and zero what you do not use. Read a member that is
 *            newer than version 1 only if `size` covers it. Every other struct
 *            is fixed for good.
 * Ownership. The side that allocates frees. A pointer passed to a function is
 *            lent until that function returns, unless its comment says more.
 *            A pointer may be NULL when its length is 0.
 * Threads.   The host calls from any thread, and from several at once.
 * Words.     Symbol i of a word or polynomial is the coefficient of x^i. The
 *            host turns words, messages and positions to the user's order.
 * Unwinding. No exception, panic or longjmp may cross this interface.
 */
#ifndef GF_API_H
#define GF_API_H

#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

#define GF_API_VERSION 1

/* UTF-8 text, with no terminator. */
typedef struct gf_str {
    const char *data;
    size_t length;
} gf_str;

/* Initializes a gf_str from a string literal. */
#define GF_STR(literal) {"" literal, sizeof(literal) - 1}

/* What a plugin's function returns. With any but GF_OK, call `explain` first. */
typedef int32_t gf_status;
#define GF_OK 0
#define GF_REFUSED 1 /* no such code, or the word cannot be decoded */
#define GF_FAULT 2   /* a defect in the plugin, or no memory */

/* ---- Fields ---------------------------------------------------------------- */

/* An element's integer form, below the order of its field: its coordinates over
 * the field below, read as digits. 0 and 1 are the zero and the one. */
typedef uint32_t gf_symbol;

/* A field. The host makes it, and it lives as long as the process. Any thread
 * may use it. An operand that is out of range, or a division by 0, gives 0. */
typedef struct gf_field gf_field;
struct gf_field {
    uint32_t size;
    uint32_t order;
    uint32_t characteristic;
    gf_symbol primitive; /* the element whose powers the user sees */
    gf_symbol (*add)(const gf_field *field, gf_symbol a, gf_symbol b);
    gf_symbol (*sub)(const gf_field *field, gf_symbol a, gf_symbol b);
    gf_symbol (*mul)(const gf_field *field, gf_symbol a, gf_symbol b);
    gf_symbol (*div)(const gf_field *field, gf_symbol a, gf_symbol b);
    gf_symbol (*pow)(const gf_field *field, gf_symbol a, uint64_t exponent);
};

/* ---- Traces ---------------------------------------------------------------- */

#define GF_CELL_INTEGER 0    /* `integer` */
#define GF_CELL_TEXT 1       /* `length` bytes of UTF-8 at `data` */
#define GF_CELL_ELEMENT 2    /* `integer` is a symbol of `field` */
#define GF_CELL_POLYNOMIAL 3 /* `length` gf_symbols of `field` at `data` */
#define GF_CELL_WORD 4       /* the same, shown in the code's order */
#define GF_CELL_VECTOR 5     /* the same, shown as it is given */
#define GF_CELL_POSITION 6   /* `integer` is a position in a codeword */
#define GF_CELL_REAL 7       /* one double at `data`; only in a soft decoder */

/* A typed value, which the host shows in the user's notation. */
typedef struct gf_cell {
    uint32_t kind;
    int64_t integer;
    const gf_field *field;
    const void *data;
    size_t length;
} gf_cell;

/* A template and one cell for each of its holes. `{}` takes the next cell, and
 * `{*}` takes it as a factor, in brackets if it is a sum. `_` and `^` lower and
 * raise one character, a hole or a `{...}` group. In a sentence, mathematics
 * stands between dollar signs. */
typedef struct gf_phrase {
    gf_str text;
    const gf_cell *cells;
    size_t cell_count;
} gf_phrase;

/* subject = rule = values = result, all of it mathematics. `values` is the rule
 * with its values put in. `rule` and `values` may be empty. Practice mode asks
 * for the result, and gives the middle two as hints. */
typedef struct gf_equation {
    gf_phrase subject;
    gf_phrase rule;
    gf_phrase values;
    gf_cell result;
} gf_equation;

/* One step of working. All but `phase` and `sentence` may be left zero. */
typedef struct gf_step {
    uint32_t size;
    gf_str phase; /* a word or two; steps in a row with one phase are a group */
    gf_phrase sentence;
    const gf_equation *equations;
    size_t equation_count;
    /* Adds a row to the table of this phase: `column_count` headings, which are
     * templates of mathematics and the same for each row, and as many cells. */
    const gf_str *headings;
    const gf_cell *row;
    size_t column_count;
    /* Shows a word of n symbols under the received one, or replaces the word of
     * that name. */
    gf_str word_name;
    const gf_symbol *word;
    size_t word_length;
    /* The positions of the received word that this step reads. */
    const uint32_t *marks;
    size_t mark_count;
} gf_step;

/* ---- Codes ----------------------------------------------------------------- */

#define GF_GENERATOR_POLYNOMIAL 0 /* of a cyclic code: it divides x^n - 1 */
#define GF_GENERATOR_MATRIX 1     /* independent rows of n symbols, row by row */
#define GF_CHECK_MATRIX 2         /* rows of n symbols, row by row */

#define GF_OWN_ENCODER 1u /* the host uses the family's `encode` for this code */

/* A linear code. From this the host derives everything else. */
typedef struct gf_description {
    uint32_t size;
    uint32_t length;   /* n */
    uint32_t distance; /* the minimum distance is at least this; 0 if unknown,
                          which a family with decoders may not say */
    uint32_t flags;
    gf_str title;           /* such as "Golay"; the host adds n and k */
    const gf_field *field;  /* of the symbols */
    const gf_field *roots;  /* an extension to show with the code, or NULL */
    uint32_t form;          /* what `symbols` holds */
    const gf_symbol *symbols;
    size_t symbol_count;
} gf_description;

/* The host's services, lent for one call and to the calling thread alone. Each
 * copies what it is given. */
typedef struct gf_host gf_host;
struct gf_host {
    uint32_t size;
    uint32_t tracing; /* 0 when steps would be thrown away */
    /* GF(order): the user's field or one that it is built on, if that has this
     * order, and otherwise the default one. NULL if there is no such field. */
    const gf_field *(*field)(const gf_host *host, uint32_t order);
    /* The field of this degree built directly on `base`: the user's if it is
     * one. So an element's digits in base `base->order` are its coordinates,
     * and the symbols of `base` keep their values. NULL if it has 2^32 elements
     * or more. */
    const gf_field *(*extend)(const gf_host *host, const gf_field *base, uint32_t degree);
    /* Says why the call is about to return GF_REFUSED or GF_FAULT. */
    void (*explain)(const gf_host *host, gf_str reason);
    /* Hands over the code. `create` calls it once; no other function does. */
    void (*describe)(const gf_host *host, const gf_description *code);
    /* Adds a step to the trace. */
    void (*step)(const gf_host *host, const gf_step *step);
    /* Not 0 once the user has asked to stop. The host ignores what the call
     * then returns. Long loops should ask now and then. */
    uint32_t (*stopped)(const gf_host *host);
    /* An optional table by name, or NULL. See GF_NOTES_EXTENSION. */
    const void *(*extension)(const gf_host *host, gf_str name);
};

/* ---- Families -------------------------------------------------------------- */

#define GF_PARAMETER_INTEGER 0 /* from `min` to `max`; or one of `choices`, which
                                  are then decimal numbers */
#define GF_PARAMETER_BOOLEAN 1 /* 0 or 1 */
#define GF_PARAMETER_CHOICE 2  /* an index into `choices`, which are names */

/* Names, here and below, are lower-case ASCII letters, digits and underscores,
 * and start with a letter. A parameter may not be called `order`. */
typedef struct gf_parameter {
    uint32_t size;
    uint32_t kind;
    gf_str name;
    gf_str help;
    int64_t min;
    int64_t max;
    const gf_str *choices;
    size_t choice_count;
    int64_t initial;   /* the default; if `required`, what a form starts with */
    uint32_t required; /* required parameters come first */
} gf_parameter;

typedef struct gf_decoder {
    uint32_t size;
    gf_str name; /* what the user writes after method= */
    gf_str title;
} gf_decoder;

/* A family of codes. It becomes a function of the language. */
typedef struct gf_family gf_family;
struct gf_family {
    uint32_t size;
    gf_str name;
    gf_str summary; /* one sentence */
    const gf_parameter *const *parameters;
    size_t parameter_count;
    const gf_decoder *const *decoders; /* the first is the default */
    size_t decoder_count;
    /* Makes a code from one argument for each parameter, each within its range,
     * and calls `describe`. With GF_OK, whatever it has put in `*state` is
     * passed to the functions below. */
    gf_status (*create)(const gf_family *family, const gf_host *host, const int64_t *arguments,
                        void **state);
    /* Frees the state, once, when no other call is using it. May be NULL. */
    void (*destroy)(void *state);
    /* Writes the n symbols of the codeword for the k symbols of `message`. The
     * map is linear and one to one. May be NULL if no code has GF_OWN_ENCODER. */
    gf_status (*encode)(const void *state, const gf_host *host, const gf_symbol *message,
                        size_t k, gf_symbol *codeword, size_t n);
    /* Corrects the n symbols of `word` in place with decoders[decoder], or
     * returns GF_REFUSED. It must correct (distance - 1) / 2 errors. The host
     * checks the result. May be NULL if there are no decoders. */
    gf_status (*decode)(const void *state, const gf_host *host, uint32_t decoder,
                        gf_symbol *word, size_t n);
};

/* The plugin. It and all that it points to stay valid and unchanged for good:
 * the host never unloads a library. */
typedef struct gf_plugin {
    uint32_t api_version; /* GF_API_VERSION; always the first member */
    uint32_t size;
    gf_str name; /* the NAME of gf_plugin_NAME */
    gf_str version;
    const gf_family *const *families;
    size_t family_count;
    /* An optional table by name, or NULL. May itself be NULL. */
    const void *(*extension)(gf_str name);
} gf_plugin;

/* ---- Notes: an optional table of the host ---------------------------------- */

/* For this name, the host's `extension` returns a gf_notes, which stays valid
 * for good. An older host returns NULL. */
#define GF_NOTES_EXTENSION "notes"

#define GF_MAX_NOTES 16 /* for one code */

typedef struct gf_notes {
    uint32_t size;
    /* Attaches a sentence of plain text to the code that `create` is making. The
     * user sees it with the statement that makes the code. In any other call it
     * has no effect. */
    void (*note)(const gf_host *host, gf_str text);
} gf_notes;

/* ---- Soft decoders: an optional extension ---------------------------------- */

/* For this name, a plugin's `extension` returns a gf_soft_extension. A host
 * that does not know it never asks, and loads the rest of the plugin. */
#define GF_SOFT_EXTENSION "soft_decoders"

#define GF_MAXIMUM_LIKELIHOOD 1u /* it never refuses, and no codeword is likelier */

typedef struct gf_soft_decoder {
    uint32_t size;
    uint32_t flags;
    gf_str name; /* unlike that of any other decoder of the family */
    gf_str title;
} gf_soft_decoder;

/* The soft decoders of one family. They are offered for its binary codes. */
typedef struct gf_soft_family {
    uint32_t size;
    gf_str family; /* its name */
    const gf_soft_decoder *const *decoders; /* the first that suits is the default */
    size_t decoder_count;
    /* Returns GF_REFUSED if decoders[decoder] does not suit this code. May be
     * NULL if each suits every one. */
    gf_status (*suits)(const void *state, const gf_host *host, uint32_t decoder);
    /* Writes a codeword of n bits to `word`, which starts as the hard decisions,
     * or returns GF_REFUSED. llrs[i] is ln P(0)/P(1) for bit i: finite, and 0 for
     * an erasure. It must keep the hard decisions if they are a codeword and no
     * LLR is 0. The host checks that the result is a codeword. */
    gf_status (*decode)(const void *state, const gf_host *host, uint32_t decoder,
                        const double *llrs, gf_symbol *word, size_t n);
} gf_soft_family;

typedef struct gf_soft_extension {
    uint32_t size;
    const gf_soft_family *const *families;
    size_t family_count;
} gf_soft_extension;

#ifdef __cplusplus
}
#define GF_LINKAGE extern "C"
#else
#define GF_LINKAGE
#endif

#ifdef _WIN32
#define GF_EXPORT GF_LINKAGE __declspec(dllexport)
#else
#define GF_EXPORT GF_LINKAGE __attribute__((visibility("default")))
#endif

/* The head of the entry function. It is told the newest version that the host
 * knows, may be called more than once, and returns NULL if it cannot start.
 *
 *     GF_PLUGIN_ENTRY(mine) { (void)host_version; return &plugin; }
 */
#define GF_PLUGIN_ENTRY(name) GF_EXPORT const gf_plugin *gf_plugin_##name(uint32_t host_version)

#endif
