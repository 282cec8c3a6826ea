/** Finds the copies of subnets that are interchangeable, so that their states can be lumped. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.engine.symmetry;

import org.apiguardian.api.API;
