package org.petrifmu.engine.numerical;

/** One of the net's queries, or 1 minus it: near 1, that has to be summed on its own to keep its digits. */
record QueryKey(int query, boolean complement) {}
