/* Drives the vehicle with each input and parameter at its start value or at a bound, and saves and restores it. */
#include "forgery.h"
#include "vehicle.c"

#define EXPECT(condition) expect(condition, #condition, __LINE__)

static void expect(int holds, const char *condition, int line) {
    if (!holds) {
        printf("line %d: expected %s\n", line, condition);
        exit(1);
    }
}

static void choose(Instance *car, fmi2ValueReference reference) {
    static uint32_t random = 1;
    random = 1664525 * random + 1013904223;
    const Setting *setting = &SETTINGS[reference];
    const double values[] = {setting->min, setting->max, setting->start, setting->start};
    const double real = values[random >> 30];
    const int whole = reference == MODE ? (int)(random >> 30) : real != 0;
    EXPECT((reference == MODE      ? fmi2SetInteger(car, &reference, 1, &whole)
            : reference == COOLING ? fmi2SetBoolean(car, &reference, 1, &whole)
                                   : fmi2SetReal(car, &reference, 1, &real)) == fmi2OK);
}

static void drive(Instance *car) {
    EXPECT(fmi2Reset(car) == fmi2OK);
    for (fmi2ValueReference reference = FIRST_PARAMETER; reference < FIRST_OUTPUT; reference++) {
        choose(car, reference);
    }
    EXPECT(fmi2EnterInitializationMode(car) == fmi2OK && fmi2ExitInitializationMode(car) == fmi2OK);
    for (int second = 0; second < 8; second++) {
        for (fmi2ValueReference reference = 0; reference < FIRST_PARAMETER; reference++) {
            choose(car, reference);
        }
        EXPECT(fmi2DoStep(car, second, 1, fmi2True) == fmi2OK);
        for (int i = 0; i < VARIABLE_COUNT; i++) {
            EXPECT(isfinite(car->state.vehicle.value[i]));
        }
        EXPECT(outputs_are_possible(car->state.vehicle.value));
    }
}

static void save_and_restore(Instance *car) {
    const Vehicle before = car->state.vehicle;
    fmi2FMUstate state = NULL;
    size_t size = 0;
    EXPECT(fmi2GetFMUstate(car, &state) == fmi2OK && fmi2SerializedFMUstateSize(car, state, &size) == fmi2OK);
    fmi2Byte *bytes = malloc(size);
    EXPECT(fmi2SerializeFMUstate(car, state, bytes, size) == fmi2OK && fmi2FreeFMUstate(car, &state) == fmi2OK);
    for (size_t i = 0; i < size; i++) {
        EXPECT(fmi2DeSerializeFMUstate(car, bytes + size - i, i, &state) == fmi2Error);
        bytes[i] ^= 1;
        EXPECT(fmi2DeSerializeFMUstate(car, bytes, size, &state) == fmi2Error);
        bytes[i] ^= 1;
    }
    EXPECT(fmi2Reset(car) == fmi2OK && fmi2DeSerializeFMUstate(car, bytes, size, &state) == fmi2OK);
    EXPECT(fmi2SetFMUstate(car, state) == fmi2OK && fmi2FreeFMUstate(car, &state) == fmi2OK);
    EXPECT(memcmp(&before, &car->state.vehicle, sizeof before) == 0);
    free(bytes);
}

/* A forged state is refused, or can be read and driven on with finite results. */
static void restore_forgeries(Instance *car) {
    const State sound = car->state;
    const fmi2ValueReference phase = PHASE;
    const int count = forgery_count(2000);
    int driven = 0;
    for (int i = 0; i < count; i++) {
        fmi2Byte bytes[SAVED_SIZE];
        State original = sound;
        fmi2FMUstate state = NULL;
        EXPECT(fmi2SerializeFMUstate(car, &original, bytes, sizeof bytes) == fmi2OK);
        forge(bytes + sizeof GUID, 8 * SAVED_NUMBERS);
        forge_checksum(bytes + HASHED_SIZE, bytes, HASHED_SIZE);
        if (fmi2DeSerializeFMUstate(car, bytes, sizeof bytes, &state) == fmi2OK) {
            int whole;
            EXPECT(fmi2SetFMUstate(car, state) == fmi2OK && fmi2FreeFMUstate(car, &state) == fmi2OK);
            EXPECT(fmi2GetInteger(car, &phase, 1, &whole) == fmi2OK);
            driven += fmi2DoStep(car, car->state.time, 0.2, fmi2True) == fmi2OK;
            for (int v = 0; v < VARIABLE_COUNT; v++) {
                EXPECT(isfinite(car->state.vehicle.value[v]));
            }
        }
    }
    EXPECT(driven > count / 10 && driven < count - count / 10);
    car->state = sound;
}

int main(void) {
    Instance *car = fmi2Instantiate("car", fmi2CoSimulation, GUID, NULL, NULL, fmi2False, fmi2False);
    for (int run = 0; run < 500; run++) {
        drive(car);
    }
    save_and_restore(car);
    restore_forgeries(car);
    const fmi2ValueReference unknown = VARIABLE_COUNT, demand = DEMAND;
    double value = NAN;
    EXPECT(fmi2SetReal(car, &demand, 1, &value) == fmi2Error && fmi2DoStep(car, 8, 1, fmi2True) == fmi2Error);
    EXPECT(fmi2GetReal(car, &unknown, 1, &value) == fmi2Error && fmi2SetReal(car, &unknown, 1, &value) == fmi2Error);
    fmi2FreeInstance(car);
    puts("the vehicle holds");
    return 0;
}
