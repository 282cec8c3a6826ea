/** Averages a function of the drawn parameters of a net over their distributions. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.quadrature;

import org.apiguardian.api.API;
