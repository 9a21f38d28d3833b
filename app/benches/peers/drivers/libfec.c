/* RS(255,223) by libfec, from file to file: libfec encode|decode IN OUT.
 * It prints the seconds that the coding took, without the reading and writing. */

#include <fec.h>
#include <stdio.h>
#include <string.h>
#include <time.h>

enum { N = 255, K = 223, BATCH = 1024 };

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return time.tv_sec + time.tv_nsec * 1e-9;
}

int main(int argc, char **argv) {
    static unsigned char from[BATCH * N], to[BATCH * N];
    if (argc != 4) return 2;
    int encodes = strcmp(argv[1], "encode") == 0;
    size_t size_in = encodes ? K : N, size_out = encodes ? N : K, blocks;
    FILE *in = fopen(argv[2], "rb"), *out = fopen(argv[3], "wb");
    void *rs = init_rs_char(8, 0x11d, 1, 1, N - K, 0);
    if (!in || !out || !rs) return 1;

    double seconds = 0;
    while ((blocks = fread(from, size_in, BATCH, in)) > 0) {
        double start = now();
        for (size_t i = 0; i < blocks; i++) {
            unsigned char *source = from + i * size_in, *target = to + i * size_out;
            if (encodes) encode_rs_char(rs, source, target + K);
            else decode_rs_char(rs, source, NULL, 0);
            memcpy(target, source, K);
        }
        seconds += now() - start;
        if (fwrite(to, size_out, blocks, out) != blocks) return 1;
    }
    printf("%f\n", seconds);
    return fclose(out) != 0;
}
