/** The page that plays the token game. */
@API(status = API.Status.INTERNAL)
package org.petrifmu.adapters.view;

import org.apiguardian.api.API;
