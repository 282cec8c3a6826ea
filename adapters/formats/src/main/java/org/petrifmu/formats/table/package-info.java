/** Reads tables of signals over time: a net's mission profile, or a system's tables. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.formats.table;

import org.apiguardian.api.API;
