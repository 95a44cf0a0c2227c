/* Writes past stdio, so that a closed socket raises no SIGPIPE. */
#include "harness/revisions/protocol.h"

#include <errno.h>
#include <stdlib.h>
#include <string.h>
#include <sys/socket.h>

void protocol_send(FILE *socket, cJSON *value)
{
    char *line = cJSON_PrintUnformatted(value);
    size_t size = strlen(line) + 1;
    line[size - 1] = '\n';
    for (size_t done = 0; done < size;) {
        ssize_t sent = send(fileno(socket), line + done, size - done, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            break;
        done += sent > 0 ? (size_t)sent : 0;
    }
    free(line);
    cJSON_Delete(value);
}

cJSON *protocol_receive(FILE *socket)
{
    char *line = NULL;
    cJSON *value = getline(&line, &(size_t){0}, socket) > 0 ? cJSON_Parse(line) : NULL;
    free(line);
    return value;
}

cJSON *protocol_write_key(results_key key)
{
    const char *parts[] = {key.experiment, key.collection, key.method, key.queries, key.mode};
    cJSON *item = cJSON_CreateArray();
    for (size_t i = 0; i < INV_COUNT(parts); i++)
        cJSON_AddItemToArray(item, parts[i] ? cJSON_CreateString(parts[i]) : cJSON_CreateNull());
    return item;
}

results_key protocol_read_key(const cJSON *item)
{
    const char *parts[5];
    for (size_t i = 0; i < INV_COUNT(parts); i++)
        parts[i] = cJSON_GetStringValue(cJSON_GetArrayItem(item, (int)i));
    return (results_key){parts[0], parts[1], parts[2], parts[3], parts[4]};
}
