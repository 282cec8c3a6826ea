"""Usage: storm.py MODEL. Prints the long-run reward of a CTMC in the PRISM language, by Storm's sparse engine."""

import sys

import stormpy

program = stormpy.parse_prism_program(sys.argv[1], prism_compatibility=True)
properties = stormpy.parse_properties('R{"output"}=? [ LRA ]', program)
model = stormpy.build_model(program, properties)
# A plain environment has Storm's usual solver. Without one, stormpy asks for sound bounds.
result = stormpy.model_checking(model, properties[0], only_initial_states=True, environment=stormpy.Environment())
print(result.get_value(model.initial_states[0]))
