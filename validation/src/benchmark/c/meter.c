/* Usage: meter FILE COMMAND... Runs the command, and writes its seconds, CPU seconds and peak resident bytes to FILE. */
#define _XOPEN_SOURCE 700
#define _DARWIN_C_SOURCE

#include <stdio.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <time.h>
#include <unistd.h>

#ifdef __APPLE__
#define RSS_UNIT 1.0
#else
#define RSS_UNIT 1024.0
#endif

static double now(void) {
    struct timespec time;
    clock_gettime(CLOCK_MONOTONIC, &time);
    return (double)time.tv_sec + 1e-9 * (double)time.tv_nsec;
}

static double seconds(struct timeval time) {
    return (double)time.tv_sec + 1e-6 * (double)time.tv_usec;
}

int main(int count, char **arguments) {
    if (count < 3) {
        return 126;
    }
    const double began = now();
    const pid_t child = fork();
    if (child == 0) {
        execvp(arguments[2], arguments + 2);
        perror(arguments[2]);
        _exit(127);
    }
    int status;
    if (child < 0 || waitpid(child, &status, 0) != child) {
        return 126;
    }
    const double wall = now() - began;
    struct rusage usage;
    FILE *file = fopen(arguments[1], "w");
    if (file == NULL || getrusage(RUSAGE_CHILDREN, &usage) != 0) {
        return 126;
    }
    fprintf(file, "%f %f %.0f\n", wall, seconds(usage.ru_utime) + seconds(usage.ru_stime),
            RSS_UNIT * (double)usage.ru_maxrss);
    fclose(file);
    return WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status);
}
