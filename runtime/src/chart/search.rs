//! A chart as the search for shortest lines sees it.

use super::super::model::Directions;
use super::super::search::{Mark, Marked, Medium, Ruler, Searched};
use super::{Charted, Ray};

impl Marked for Charted<'_> {
    fn ray(mark: &Mark) -> Ray {
        Ray { point: [mark.point[0], mark.point[1]], theta: mark.direction[0] }
    }

    fn mark(Ray { point: [u, v], theta }: Ray) -> Mark {
        Mark { point: [u, v, 0.0], direction: [theta, 0.0, 0.0], ..Mark::default() }
    }

    fn ruler_at(&self, ray: Ray) -> Ruler {
        let [along, across] = self.frame(ray);
        let per_area = 1.0 / (along[0] * across[1] - along[1] * across[0]);
        let row = |[du, dv]: [f64; 2]| [du * per_area, dv * per_area, 0.0];
        Ruler {
            rows: [row([across[1], -across[0]]), row([-along[1], along[0]]), [0.0; 3]],
            rates: [along[0].hypot(across[0]), along[1].hypot(across[1]), 0.0],
        }
    }
}

impl<'a> Charted<'a> {
    /// The surface with no periods and no domain.
    pub(super) fn medium(self) -> Medium<'a> {
        Medium { shape: Box::new(self), course: self.jacobi.into(), periods: [0.0; 3] }
    }
}

impl<M: Directions> Searched<M> for Ray {
    type Point = [f64; 2];

    fn medium(model: &M) -> Medium<'_> {
        Charted::new(model).medium().within(model.domain(), model.periods())
    }
}
