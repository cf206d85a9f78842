/* Getting changed bytes of a saved run past its envelope. */
#pragma once

#include <stdint.h>
#include <string.h>
#include <zlib.h>

/* Overwrites the stated length and the checksum. */
static inline void hs_test_seal_run(void *bytes, size_t length)
{
    if (length < 28)
        return;
    const uint64_t stated = length;
    memcpy((char *)bytes + 16, &stated, sizeof stated);
    const uint32_t crc = crc32_z(0, bytes, length - sizeof crc);
    memcpy((char *)bytes + length - sizeof crc, &crc, sizeof crc);
}
