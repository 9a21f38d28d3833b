/* The smallest plugin: the even words of length 4. It takes their distance from a library beside it. */
#include "gf_api.h"

uint32_t distance(void);

static gf_status create(const gf_family *family, const gf_host *host, const int64_t *arguments,
                        void **state) {
    static const gf_symbol g[] = {1, 1};
    static gf_description code = {
        .size = sizeof code, .length = 4, .title = GF_STR("Even"), .symbols = g, .symbol_count = 2,
    };
    (void)family, (void)arguments, (void)state;
    code.distance = distance();
    code.field = host->field(host, 2);
    host->describe(host, &code);
    return GF_OK;
}

static const gf_family family = {
    .size = sizeof family, .name = GF_STR("even"), .summary = GF_STR("Even words."), .create = create,
};
static const gf_family *const families[] = {&family};
static const gf_plugin plugin = {
    .api_version = GF_API_VERSION, .size = sizeof plugin, .name = GF_STR("parity"),
    .version = GF_STR("1.0"), .families = families, .family_count = 1,
};

GF_PLUGIN_ENTRY(parity) {
    (void)host_version;
    return &plugin;
}
