/* Maps a file over the start of a larger anonymous mapping, which supplies the margin. */
#include "base/mapping.h"

#include "base/error.h"

#include <fcntl.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <unistd.h>

enum { MARGIN = INV_READ_MARGIN + 4096 };

static inv_status map(inv_mapping *mapping, int descriptor, const char *path, inv_error *error)
{
    struct stat file;
    if (fstat(descriptor, &file) != 0)
        return INV_FAIL_ERRNO(error, "%s: cannot read", path);
    if (!S_ISREG(file.st_mode))
        return INV_FAIL(error, "%s: cannot read: it is %s", path,
                        S_ISDIR(file.st_mode) ? "a folder" : "not a regular file");
    size_t size = (size_t)file.st_size;
    void *data = mmap(NULL, size + MARGIN, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
    if (data == MAP_FAILED)
        return INV_FAIL_ERRNO(error, "%s: cannot map", path);
    *mapping = (inv_mapping){.data = data, .size = size};
    if (size > 0 && mmap(data, size, PROT_READ, MAP_PRIVATE | MAP_FIXED, descriptor, 0) != data)
        return INV_FAIL_ERRNO(error, "%s: cannot map", path);
    return INV_OK;
}

inv_status inv_mapping_open(inv_mapping *mapping, const char *path, inv_error *error)
{
    *mapping = (inv_mapping){0};
    int descriptor = open(path, O_RDONLY | O_CLOEXEC | O_NONBLOCK);
    if (descriptor < 0)
        return INV_FAIL_ERRNO(error, "%s: cannot open", path);
    inv_status status = map(mapping, descriptor, path, error);
    close(descriptor);
    if (status != INV_OK)
        inv_mapping_close(mapping);
    return status;
}

void inv_mapping_close(inv_mapping *mapping)
{
    if (mapping->data)
        munmap((void *)mapping->data, mapping->size + MARGIN);
    *mapping = (inv_mapping){0};
}
