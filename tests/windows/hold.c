/* Holds a file open for some milliseconds, as Excel or a virus scanner does: hold FILE MILLISECONDS SHARE_MODE */

#include <stdio.h>
#include <stdlib.h>
#include <windows.h>

int main(int count, char **arguments) {
    if (count != 4) return 2;
    HANDLE file = CreateFileA(arguments[1], GENERIC_READ, atoi(arguments[3]), NULL, OPEN_EXISTING, 0, NULL);
    if (file == INVALID_HANDLE_VALUE) return 1;
    puts("held");
    fflush(stdout);
    Sleep(atoi(arguments[2]));
    return 0;
}
