// Takes the place of ssh2's optional native addons, which a bundle cannot hold. ssh2 catches this and uses Node's ciphers.
throw new Error("Wedge is built without native addons.");
