# Every key that a scenario may have, with its default if it has one. The comment on its line goes to the reference.
start:                            # The date of the first picture. Required.
duration:                         # The span of the run. Required.
light: astrometric                # `astrometric`, `geometric` or `apparent`, for sensor, filter and controller alike.
kernels:                          # SPK kernels: one, or a list.
beacons:                          # Files of asteroids' orbits: one, or a list.
beacon_sigma:                     # The ephemeris error of asteroids, moons and comets, on each axis.
gravity.NAME:                     # A planet's gravity field, as an ICGEM or SHADR file.
arrival:                          # The body on whose B-plane the results are also given, as with --arrival.

shape:
  body:                           # The asteroid or moon that rendered pictures show, and measure, by its shape.
  file:                           # Its shape model, as with --shape.
  radii:                          # In place of a file, the three radii of an ellipsoid, along its X, Y and pole.
  lumps: 0 %                      # The RMS height of the hills that a formula raises on that ellipsoid.
  period:                         # The time of one turn. Without it, a text kernel must give the rotation.
  pole_ra: 0 deg                  # The right ascension of the pole.
  pole_dec: 90 deg                # Its declination.
  meridian: 0 deg                 # The angle W of the prime meridian at J2000.

truth:
  file:                           # An OEM, an OPM, a Horizons vector table or an SPK kernel. It overrides a state, elements and the forces. Its path is relative to the scenario.
  naif_id:                        # The body to take from a kernel that is the truth's file.
  centre: Sun                     # The body that the state or the elements are about.
  epoch:                          # The date of the state or the elements; the start if not given. The spacecraft coasts from there.
  axes:                           # Required with a state or elements: `icrf`, `ecliptic` for that of J2000, or `equator` for the centre's own.
  position:                       # A vector, given with the velocity.
  velocity:                       # A vector.
  elements: &elements
    semi_major_axis:              # Negative for a hyperbola.
    eccentricity:                 # A pure number.
    inclination:                  # To the plane of the axes.
    ascending_node:               # Its longitude, or right ascension.
    argument_of_periapsis:        # From the node.
    mean_anomaly:                 # At the epoch.
    true_anomaly:                 # In place of the mean anomaly.
  position_sigma: 0 km            # Disperses each run's true start, on each axis.
  velocity_sigma: 0 m/s           # The same for the velocity. A dispersed or guided run takes only its start from a file.
  dynamics: n-body                # `n-body` or `keplerian`. An n-body truth that hits a body is refused.
  field_degree: 12                # Each run draws a planet's field by Kaula's rule, from the filter's degree up to this one.
  process_noise: 0 m2/s3          # A white acceleration on each axis, dealt out as 100 random impulses. The filter allows for `1e-8 m2/s3`.
  area_to_mass: 0 m2/kg           # Light pressure, with a reflectivity of 1.3 and a σ of 30% on that.
  acceleration_sigma: 0 m/s2      # A Gauss–Markov acceleration on each axis.
  acceleration_time: 15 d         # Its correlation time. It is held steady over a tenth of that at most.
  misalignment_sigma: 0 arcsec    # Turns the camera from its star tracker, about each of its own axes, for the whole run.
  session_sigma: 0 arcsec         # The same, anew in each observing period.
  session_gap: 1 h                # A longer pause between pictures starts a new period.
  clock_sigma: 0 s                # Takes each picture early or late, by an offset and a drift of as much again over the run.
  size_sigma: auto                # The σ of every body's radius, drawn anew for each run. With auto each body has its own, and 0 km is exact.
  centre_of_light: false          # With the `noise` sensor, a disc that gives no diameter gives a Lambert sphere's centre of light.
  burns.N:
    time:                         # The date at which a manoeuvre begins. `truth.burns` is a list, and N counts from 1.
    after:                        # Or the time since the start.
    delta_v:                      # A vector in ICRF axes. Required.
    sigma: 0 m/s                  # The execution error on each axis, drawn in each run. Burns of an hour or more also share an error of scale.
    duration: 0 s                 # Of a steady thrust, which needs an n-body truth; 0 for an impulse.
    announced: true               # Whether the filter is told. With `truth.file`, burns only tell the filter of those in the file.

planets.NAME: *elements           # Puts a planet on a Keplerian orbit, for truth and filter alike. It takes the keys of `truth.elements`.
planets.NAME.epoch:               # The date of those elements.
planets.NAME.axes:                # Their axes, as for the truth.

schedule:
  interval: 5 min                 # The time between pictures.
  every:                          # A session starts so often. Without it the camera never pauses.
  session:                        # The length of a session.
  phases.N:                       # A list of phases. Each changes these keys from its date on, and begins with a session.
    time:                         # Its date.
    after:                        # Or its time since the start.
    interval:                     # In place of `schedule.interval`.
    every:                        # In place of `schedule.every`; `none` for a camera that never pauses.
    session:                      # In place of `schedule.session`.
    target:                       # In place of `pointing.target`.
    candidates:                   # In place of `pointing.candidates`.

camera:
  focal_length: 100 mm            # Of a pinhole that looks along body +X.
  pixel_pitch: 5.5 um             # The distance between pixels.
  width: 1024 px                  # From 16 to 8192.
  height: 1024 px                 # From 16 to 8192.
  faintest_magnitude:             # A fainter body gives no sighting; or `none`. That of `pointing` if not given.

sensor:
  model: noise                    # `noise` adds Gaussian errors to the true angles. `images` renders each picture and measures it.
  attitude: tracker               # `tracker`, or with images `stars`: a long exposure gives the attitude, and the tracker's errors do not apply.
  star_tracker_sigma: 3 arcsec    # The attitude's error, on each axis across the boresight.
  centre_sigma: 0.2 px            # The error of a centre under `noise`, and what the `informative` choice plans by. Angles here may be in `px`.
  diameter_sigma: 0.3 px          # The same for a diameter.
  smallest_disc: 5 px             # Under `noise`, a smaller disc gives no diameter.
  ideal: false                    # Under `noise`, every disc gives a diameter.
  max_rate: 0.02 deg/s            # A faster turn gives no sighting.
  direction_bias: [0 arcsec, 0 arcsec] # On the sky, along azimuth and elevation. It cannot be in `px`.
  diameter_scale_error: 0 %       # By which every body looks too large.
  images:
    reflectance: lommel-seeliger  # `lommel-seeliger` or `lambert`.
    blur: 0.7 px                  # The σ of the optics. Under 0.5 px, a distant planet is taken for a hot pixel.
    peak_electrons: 2500          # In the body's brightest pixel, which sets the exposure.
    star_electrons: 8000          # From a star of magnitude 6, in the long exposure.
    read_noise_electrons: 10      # The σ of each pixel's readout.
    full_well_electrons: 4000     # At which a pixel saturates.
    bits: 12                      # The depth of the readout.
    hot_pixels: 0.001 %           # The share of the pixels that are hot.

spacecraft:
  inertia: [2 kg m2, 2.5 kg m2, 3 kg m2] # The principal moments. The first is about the camera's axis.
  max_torque: 0.05 N m            # Of each wheel, or `none`.
  max_momentum: 0.25 N m s        # Of each wheel, or `none`.
  lit_area: 0 m2                  # For the light's torque: the area times its reflectivity. Its force on the orbit is `truth.area_to_mass`.
  centre_of_pressure: [0 m, 0.05 m, 0 m] # Where the light acts, in body axes.
  unload_at: none                 # The stored momentum at which the wheels are unloaded: at most 90% of `max_momentum`. Slews have only the rest.
  unloading_sigma: 1 mm/s         # Each unloading's Δv, on each axis. The filter is not told. With `truth.file` there is none.

pointing:
  target: nearest                 # `nearest`, `largest`, `informative`, or a body's name.
  candidates: planets             # A list of `planets`, `asteroids` and names. Of more than 60, the choice is among a shortlist that is renewed daily.
  sun_exclusion: 30 deg           # For the choice and the slews by the estimate, and for the sensor by the truth.
  faintest_magnitude: 6           # For the choice, and for a named body too; or `none`. Asteroids need about 10 to 14.
  dwell: 20 min                   # The least time on a new target.
  initial_offset: 0 deg           # How far from its first target the camera starts, at rest.
  ka: 0.25 N m                    # The PD law's gain on the attitude.
  kw: 2 N m s                     # Its gain on the rate.
  feed_forward: true              # Whether the law adds the torque that the reference's own motion needs.
  attitude_sigma: 0 arcsec        # The controller's attitude noise. It shakes the camera; a sighting's error is `sensor.star_tracker_sigma`.
  attitude_time: 10 s             # That noise's correlation time.

first_guess:
  file:                           # An OPM, an OEM, a kernel or a Horizons table: the same guess for every run.
  position_sigma: 10000 km        # On each axis. Each run draws its error from this.
  velocity_sigma: 10 m/s          # The same for the velocity.
  position_error:                 # A fixed error in ICRF axes, in place of the drawn one. The filter is still told the σ.
  velocity_error:                 # The same for the velocity.

filter:
  dynamics: auto                  # `auto` is `keplerian` in cruise, and `n-body` near a body or under any other force.
  diameter: true                  # Whether the filter uses diameters. The sensor measures them either way.
  process_noise: auto             # `auto` sizes itself; or a density; or `per-step`.
  step_position_sigma:            # With `per-step`, the noise that is added at each new date.
  step_velocity_sigma:            # The same for the velocity.
  estimate_direction_bias: false  # Whether to estimate a bias of the directions.
  direction_bias_sigma: 10 arcsec # How large that bias is thought to be.
  estimate_diameter_scale: false  # Whether to estimate a scale error of the diameters.
  diameter_scale_sigma: 1 %       # How large that error is thought to be.
  misalignment_sigma: auto        # Tells the filter of a misalignment. With `auto` the sightings decide, and 0 rules it out.
  session_sigma: 0 arcsec         # Tells the filter of an attitude error in each observing period.
  session_gap: 1 h                # A longer pause starts a new period.
  clock_sigma: auto               # Tells the filter of a clock's error. With `auto` the sightings decide, and 0 rules it out.
  size_sigma: auto                # The σ of every body's radius that the filter allows for. With auto each body has its own, and 0 km is exact.
  centre_of_light: false          # Tells the filter that directions without a diameter are to the centre of light.
  area_to_mass: auto              # Models light pressure, and estimates its scale. With `auto` the sightings decide, and 0 rules it out.
  acceleration_sigma: 0 m/s2      # Estimates a Gauss–Markov acceleration of this size on each axis.
  acceleration_time: 15 d         # Its correlation time.
  size_errors: true               # Whether the filter sizes, from the sightings, the errors that it is not told of.

guidance:                         # With this section, the spacecraft corrects its course from its own estimate.
  body:                           # Where it is going.
  b_dot_t:                        # B·T of the aim. If left out, it is where the undispersed start leads.
  b_dot_r:                        # B·R, likewise.
  pole: ecliptic                  # The B-plane's reference pole: `ecliptic`, `icrf` or `body`.
  closest_approach:               # A date, or a time since the start. If left out, it is free.
  corrections:                    # A list of dates, or of times since the start.
  cut_off: 0 s                    # A correction uses no sighting that is less than this before it.
  smallest_burn: 0 m/s            # A smaller correction is left out.
  fixed_magnitude_sigma: 1 mm/s   # The fixed execution error along the burn, as in Gates's model.
  proportional_magnitude_sigma: 1 % # The error along the burn that is a share of the Δv.
  fixed_pointing_sigma: 1 mm/s    # The fixed error on each axis across the burn.
  proportional_pointing_sigma: 1 % # The same as a share of the Δv; 1 % is 0.57 deg.
