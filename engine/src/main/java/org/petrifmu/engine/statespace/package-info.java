/** Builds a net's state space. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.statespace;

import org.apiguardian.api.API;
