/**
 * petrifmu as a library. Start at {@link org.petrifmu.api.PetriNet}. This package is the only one whose types and
 * methods stay from release to release.
 */
@API(status = API.Status.STABLE)
@NullMarked
package org.petrifmu.api;

import org.apiguardian.api.API;
import org.jspecify.annotations.NullMarked;
