/** Lays nets out and draws them as SVG. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.drawing;

import org.apiguardian.api.API;
