/* Formats messages alike in every locale. The locale belongs to the host, so it is neither changed nor trusted. */
#ifndef FMU_TEXT_H
#define FMU_TEXT_H

#include <math.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#if defined(__GNUC__) && !defined(_WIN32)
#define FMU_PRINTF(format_at) __attribute__((cold, format(printf, format_at, format_at + 1)))
#else
#define FMU_PRINTF(format_at)
#endif

/* Puts a decimal point where the locale wrote its own sign, which may have several bytes. */
static void fmu_format_real(char *text, size_t size, int digits, double value) {
    snprintf(text, size, "%.*g", digits, value);
    char *separator = text + strspn(text, "-0123456789");
    if (isfinite(value) && *separator != '\0' && *separator != 'e') {
        const char *fraction = separator + strcspn(separator, "0123456789");
        *separator = '.';
        memmove(separator + 1, fraction, strlen(fraction) + 1);
    }
}

/* Appends to a string what fits. Knows %s, %g, %d, %ld and %lu, the first two with a precision. */
static void fmu_append_list(char *text, size_t size, const char *format, va_list arguments) {
    size_t used = strlen(text);
    for (; *format != '\0'; format++) {
        char number[48] = {*format};
        const char *part = number;
        size_t limit = size, precision = 0;
        if (*format == '%') {
            for (format++; *format == '.' || (*format >= '0' && *format <= '9'); format++) {
                precision = *format == '.' ? 0 : 10 * precision + (size_t)(*format - '0');
            }
            if (*format == 's') {
                part = va_arg(arguments, const char *);
                limit = precision > 0 ? precision : size;
            } else if (*format == 'g') {
                fmu_format_real(number, sizeof number, precision > 0 ? (int)precision : 6, va_arg(arguments, double));
            } else if (*format == 'd') {
                snprintf(number, sizeof number, "%d", va_arg(arguments, int));
            } else if (*format == 'l' && *++format == 'u') {
                snprintf(number, sizeof number, "%lu", va_arg(arguments, unsigned long));
            } else if (*format == 'd') {
                snprintf(number, sizeof number, "%ld", va_arg(arguments, long));
            }
        }
        for (size_t i = 0; i < limit && part[i] != '\0' && used + 1 < size; i++) {
            text[used++] = part[i];
        }
    }
    text[used] = '\0';
}

FMU_PRINTF(3) static void fmu_format(char *text, size_t size, const char *format, ...) {
    va_list arguments;
    text[0] = '\0';
    va_start(arguments, format);
    fmu_append_list(text, size, format, arguments);
    va_end(arguments);
}

#endif
