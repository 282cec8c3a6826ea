/* Runs two FMUs that are linked statically: the one of the table, and ExampleNets.ERRORS, whose guid is the argument. */
#include "importer.h"

#define OTHER(function) faults_include_x_guid_##function

fmi2Component OTHER(fmi2Instantiate)(fmi2String, fmi2Type, fmi2String, fmi2String, const fmi2CallbackFunctions *,
                                     fmi2Boolean, fmi2Boolean);
fmi2Status OTHER(fmi2EnterInitializationMode)(fmi2Component);
fmi2Status OTHER(fmi2ExitInitializationMode)(fmi2Component);
fmi2Status OTHER(fmi2DoStep)(fmi2Component, fmi2Real, fmi2Real, fmi2Boolean);
fmi2Status OTHER(fmi2GetFMUstate)(fmi2Component, fmi2FMUstate *);
fmi2Status OTHER(fmi2FreeFMUstate)(fmi2Component, fmi2FMUstate *);
void OTHER(fmi2FreeInstance)(fmi2Component);

int main(int count, char **arguments) {
    read_description();
    EXPECT(count == 2);
    Log log = {0};
    fmi2CallbackFunctions callbacks = {logger, NULL, NULL, NULL, &log};
    fmi2Component alone = initialize(instantiate()), fmu = initialize(instantiate());
    uint64_t expected = run(alone, 0, 100, 0), hash = 0;
    fmi2Component other = OTHER(fmi2Instantiate)("other", fmi2CoSimulation, arguments[1], NULL, &callbacks, 0, 1);
    EXPECT(OTHER(fmi2EnterInitializationMode)(other) == fmi2OK && OTHER(fmi2ExitInitializationMode)(other) == fmi2OK);
    for (int step = 0; step < 100; step++) {
        hash = run(fmu, step, step + 1, hash);
        EXPECT(OTHER(fmi2DoStep)(other, step, 1, 1) == fmi2OK);
    }
    EXPECT(hash == expected && log.events > 0 && log.errors == 0);

    fmi2FMUstate foreign = NULL;
    EXPECT(OTHER(fmi2GetFMUstate)(other, &foreign) == fmi2OK && fmi2SetFMUstate(fmu, foreign) == fmi2Error);
    EXPECT(strstr(shared_log.message, "not a saved state of this FMU") != NULL && fmi2Reset(fmu) == fmi2OK);
    EXPECT(OTHER(fmi2FreeFMUstate)(other, &foreign) == fmi2OK);
    OTHER(fmi2FreeInstance)(other);
    fmi2FreeInstance(fmu);
    fmi2FreeInstance(alone);
    printf("both ran\n");
    return 0;
}
