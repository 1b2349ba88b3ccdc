import json, sys
import numpy as np
from hdmedians import geomedian

options = json.loads(sys.argv[1]) if len(sys.argv) > 1 else {}  # such as {"eps": 1e-12} or {"dtype": "float32"}
dtype = options.pop("dtype", "float64")
for line in sys.stdin:
    case = json.loads(line)
    try:
        reply = {"point": np.asarray(geomedian(np.array(case["points"], dtype=dtype), axis=0, **options)).tolist()}
    except Exception as error:
        reply = {"error": repr(error)}
    print(json.dumps({"id": case["id"], **reply}), flush=True)
