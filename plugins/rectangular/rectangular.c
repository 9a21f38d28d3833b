/* Rectangular codes: a block of bits with a parity bit on every row and column.
 * A plugin in C99 that needs nothing but gf_api.h:
 *
 *     cc -shared -fPIC -I../../gf-api/include rectangular.c -o libgf_rectangular.so
 *     gflab plugin add libgf_rectangular.so
 *
 * The word holds the block row by row, with the parity bits in the first row
 * and the first column.
 */
#include <stdlib.h>

#include "gf_api.h"

#define MAX_SIDE 16
#define TEXT(literal) ((gf_str)GF_STR(literal))

/* One code. Its sides include the parity bits. */
typedef struct block {
    const gf_field *field;
    uint32_t height;
    uint32_t width;
} block;

/* A row or a column: `count` positions, `stride` apart. */
typedef struct line {
    uint32_t first;
    uint32_t stride;
    uint32_t count;
} line;

/* Lines are numbered with the rows first, and then the columns. */
static line line_of(const block *code, uint32_t index) {
    if (index < code->height) {
        return (line){index * code->width, 1, code->width};
    }
    return (line){index - code->height, code->width, code->height};
}

static gf_status create(const gf_family *family, const gf_host *host, const int64_t *arguments,
                        void **state) {
    block code = {host->field(host, 2), (uint32_t)arguments[0] + 1, (uint32_t)arguments[1] + 1};
    uint32_t n = code.height * code.width, lines = code.height + code.width;
    gf_symbol *checks = calloc((size_t)lines * n, sizeof *checks);
    block *kept = malloc(sizeof *kept);
    (void)family;
    if (!checks || !kept) {
        free(checks);
        free(kept);
        host->explain(host, TEXT("there is no memory for the check matrix"));
        return GF_FAULT;
    }
    for (uint32_t index = 0; index < lines; index++) {
        line bits = line_of(&code, index);
        for (uint32_t i = 0; i < bits.count; i++) {
            checks[index * n + bits.first + i * bits.stride] = 1;
        }
    }
    gf_description description = {
        .size = sizeof description,
        .length = n,
        .distance = 4,
        .title = GF_STR("Rectangular"),
        .field = code.field,
        .form = GF_CHECK_MATRIX,
        .symbols = checks,
        .symbol_count = (size_t)lines * n,
    };
    host->describe(host, &description);
    free(checks);
    *kept = code;
    *state = kept;
    return GF_OK;
}

/* Adds up one line of the word, and reports that as a step. */
static gf_symbol parity(const block *code, const gf_host *host, const gf_symbol *word,
                        uint32_t index) {
    line bits = line_of(code, index);
    uint32_t marks[MAX_SIDE + 1];
    gf_symbol sum = 0;
    for (uint32_t i = 0; i < bits.count; i++) {
        marks[i] = bits.first + i * bits.stride;
        sum = code->field->add(code->field, sum, word[marks[i]]);
    }
    if (host->tracing) {
        int is_row = index < code->height;
        gf_str headings[] = {GF_STR("i"), GF_STR("s_i")};
        gf_cell row[] = {
            {.kind = GF_CELL_INTEGER, .integer = is_row ? index : index - code->height},
            {.kind = GF_CELL_ELEMENT, .integer = sum, .field = code->field},
        };
        gf_equation equation = {.subject = {GF_STR("s_{}"), row, 1}, .result = row[1]};
        gf_step step = {
            .size = sizeof step,
            .phase = is_row ? TEXT("Rows") : TEXT("Columns"),
            .sentence = {sum ? TEXT("Line {} has odd weight, so it holds an error.")
                             : TEXT("Line {} has even weight, as it should."),
                         row, 1},
            .equations = &equation,
            .equation_count = 1,
            .headings = headings,
            .row = row,
            .column_count = 2,
            .marks = marks,
            .mark_count = bits.count,
        };
        host->step(host, &step);
    }
    return sum;
}

static gf_status decode(const void *state, const gf_host *host, uint32_t decoder,
                        gf_symbol *word, size_t n) {
    const block *code = state;
    uint32_t odd_rows = 0, odd_columns = 0, position = 0;
    (void)decoder;
    (void)n;
    for (uint32_t index = 0; index < code->height + code->width; index++) {
        if (parity(code, host, word, index)) {
            *(index < code->height ? &odd_rows : &odd_columns) += 1;
            position += line_of(code, index).first;
        }
    }
    if (odd_rows == 0 && odd_columns == 0) {
        return GF_OK;
    }
    if (odd_rows != 1 || odd_columns != 1) {
        host->explain(host, TEXT("the odd lines are not one row and one column"));
        return GF_REFUSED;
    }
    gf_cell place = {.kind = GF_CELL_POSITION, .integer = position};
    gf_step step = {
        .size = sizeof step,
        .phase = GF_STR("Error"),
        .sentence = {GF_STR("The odd row and the odd column cross at position {}."), &place, 1},
        .marks = &position,
        .mark_count = 1,
    };
    host->step(host, &step);
    word[position] ^= 1;
    return GF_OK;
}

#define SIDE(side)                                                                           \
    {                                                                                        \
        .size = sizeof(gf_parameter), .kind = GF_PARAMETER_INTEGER, .name = GF_STR(side),    \
        .help = GF_STR("the number of " side " of message bits"), .min = 1, .max = MAX_SIDE, \
        .initial = 3, .required = 1,                                                         \
    }

static const gf_parameter rows = SIDE("rows"), columns = SIDE("columns");
static const gf_parameter *const parameters[] = {&rows, &columns};

static const gf_decoder crossing = {sizeof crossing, GF_STR("crossing"),
                                    GF_STR("row and column parities")};
static const gf_decoder *const decoders[] = {&crossing};

static const gf_family rectangular = {
    .size = sizeof rectangular,
    .name = GF_STR("rectangular"),
    .summary = GF_STR("A block of bits with a parity bit on every row and column."),
    .parameters = parameters,
    .parameter_count = 2,
    .decoders = decoders,
    .decoder_count = 1,
    .create = create,
    .destroy = free,
    .decode = decode,
};
static const gf_family *const families[] = {&rectangular};

static const gf_plugin plugin = {
    .api_version = GF_API_VERSION,
    .size = sizeof plugin,
    .name = GF_STR("rectangular"),
    .version = GF_STR("1.0.0"),
    .families = families,
    .family_count = 1,
};

GF_PLUGIN_ENTRY(rectangular) {
    (void)host_version;
    return &plugin;
}
